// The standard streams of one run of the command, and how it ends.
import type { Writable } from 'node:stream';
import { fileFault } from '../files/faults';

export const EXIT = { ok: 0, invalid: 1, misuse: 2 } as const;

type OutputStream = Writable & { readonly isTTY?: boolean; readonly columns?: number };

/** As much of `process` as the command needs. */
export interface Host {
  readonly stdin: AsyncIterable<Uint8Array> & { readonly isTTY?: boolean; readonly fd?: number };
  readonly stdout: OutputStream;
  readonly stderr: OutputStream;
  readonly env: { readonly [name: string]: string | undefined };
}

/** The reader of the output has seen enough, as `head` does. That is no fault. */
export class ClosedPipe extends Error {}

const STYLES = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33 } as const;

export class Channel {
  readonly isTerminal: boolean;
  /** Whether it understands escape sequences. */
  readonly isSmart: boolean;
  private readonly hasColour: boolean;
  private readonly stream: OutputStream;
  private readonly onFault: (error: NodeJS.ErrnoException) => void;
  private fault: NodeJS.ErrnoException | undefined;
  private last: Promise<void> = Promise.resolve();

  constructor(stream: OutputStream, env: Host['env'], onFault: Channel['onFault']) {
    this.stream = stream;
    this.onFault = onFault;
    this.isTerminal = stream.isTTY === true;
    this.isSmart = this.isTerminal && env.TERM !== 'dumb';
    this.hasColour = this.isSmart && !env.NO_COLOR;
    // The callback of the write gets the error too.
    stream.on('error', () => {});
  }

  get width(): number {
    return this.stream.columns || 120;
  }

  paint(style: keyof typeof STYLES, text: string): string {
    return this.hasColour ? `\x1b[${STYLES[style]}m${text}\x1b[0m` : text;
  }

  /** Writes without waiting. A failure shows at the next wait. */
  post(text: string): void {
    this.last = new Promise((resolve) => {
      this.stream.write(text, (error) => {
        this.fault ??= error ?? undefined;
        resolve();
      });
    });
  }

  write(text: string): Promise<void> {
    this.post(text);
    return this.drained();
  }

  async drained(): Promise<void> {
    await this.last;
    if (this.fault) this.onFault(this.fault);
  }
}

export class Session {
  code: number = EXIT.ok;
  readonly host: Host;
  readonly out: Channel;
  readonly err: Channel;

  constructor(host: Host) {
    this.host = host;
    this.out = new Channel(host.stdout, host.env, (error) => {
      throw ['EPIPE', 'ECONNRESET', 'EOF'].includes(error.code ?? '')
        ? new ClosedPipe()
        : fileFault('<stdout>', 'written', error);
    });
    // There is nowhere left to tell of a failure here.
    this.err = new Channel(host.stderr, host.env, () => {});
  }

  /** The worst outcome decides the exit code. */
  fail(code: number): void {
    this.code = Math.max(this.code, code);
  }
}
