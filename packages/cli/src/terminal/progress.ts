import type { Channel } from './session';

const ERASE_LINE = '\r\x1b[K';
const INTERVAL = 100;

/** How far a stream has been read, on one line that is drawn anew. Only a terminal gets it. */
export class Progress {
  items = 0;
  private readonly channel: Channel | undefined;
  /** Undefined for a pipe. */
  private readonly total: number | undefined;
  private bytes = 0;
  private drawnAt: number | undefined;

  constructor(channel: Channel | undefined, total: number | undefined) {
    this.channel = channel?.isSmart ? channel : undefined;
    this.total = total;
  }

  advance(bytes: number): void {
    this.bytes += bytes;
    if (!this.channel || Date.now() - (this.drawnAt ?? 0) < INTERVAL) return;
    this.drawnAt = Date.now();
    // A line that wraps could not be erased.
    this.channel.post(ERASE_LINE + this.line(this.channel.width).slice(0, this.channel.width - 1));
  }

  erase(): void {
    if (this.drawnAt !== undefined) this.channel?.post(ERASE_LINE);
    this.drawnAt = undefined;
  }

  private line(width: number): string {
    const { bytes, total } = this;
    const items = `${this.items.toLocaleString('en')} items`;
    if (!total) return `${megabytes(bytes)} MB, ${items}`;
    const share = Math.min(bytes / total, 1);
    const cells = Math.min(Math.max(width - 50, 10), 40);
    const bar = '█'.repeat(Math.round(share * cells)).padEnd(cells, '░');
    return `${bar} ${String(Math.floor(share * 100)).padStart(3)}%  ${megabytes(bytes)} of ${megabytes(total)} MB, ${items}`;
  }
}

function megabytes(bytes: number): string {
  return (bytes / 1e6).toFixed(1);
}
