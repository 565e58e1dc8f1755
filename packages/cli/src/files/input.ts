import { createReadStream, fstatSync, readFileSync, statSync } from 'node:fs';
import { getHeapStatistics } from 'node:v8';
import { refuse } from '@treebind/core';
import type { Subject } from '../terminal/report';
import type { Host } from '../terminal/session';
import { fileFault, misuseOf } from './faults';
import { chunksOfBytes, chunksOfFile, textPieces } from './text';

export const STANDARD_INPUT = '-';

/** A pipe gives its content only once, and a file is first read to tell its kind. */
const piped = new Map<string, Uint8Array>();

export function readFile(path: string): Uint8Array {
  try {
    const bytes = piped.get(path) ?? readFileSync(path);
    if (!statSync(path).isFile()) piped.set(path, bytes);
    return bytes;
  } catch (cause) {
    throw fileFault(path, 'read', cause);
  }
}

/** With no file named, a terminal's user is more likely lost than about to type a document. */
export function defaultInput({ stdin }: Host): string {
  return stdin.isTTY ? refuse('usage', 'name a file to read, or pipe a document in') : STANDARD_INPUT;
}

/** A document in a file or on standard input. It is read once: whole, or in chunks. */
export class InputFile implements Subject {
  readonly name: string;
  private readonly path: string;
  private readonly host: Host;
  private readonly encoding: string | undefined;
  private readonly held: Uint8Array[] = [];
  private source: AsyncIterator<Uint8Array> | undefined;
  private content: Uint8Array | undefined;

  constructor(path: string, host: Host, encoding: string | undefined) {
    this.name = path === STANDARD_INPUT ? '<stdin>' : path;
    this.path = path;
    this.host = host;
    this.encoding = encoding;
  }

  /** Undefined for a pipe. */
  get size(): number | undefined {
    try {
      const { fd } = this.host.stdin;
      const stats = this.path !== STANDARD_INPUT ? statSync(this.path) : fd === undefined ? undefined : fstatSync(fd);
      return stats?.isFile() ? stats.size : undefined;
    } catch (cause) {
      throw fileFault(this.name, 'read', cause);
    }
  }

  /** The first bytes, which stay to be read. */
  async head(isEnough: (bytes: Uint8Array) => boolean): Promise<Uint8Array> {
    for (;;) {
      const bytes = Buffer.concat(this.held);
      const chunk = isEnough(bytes) ? undefined : await this.pull();
      if (!chunk) return bytes;
      this.held.push(chunk);
    }
  }

  async *chunks(): AsyncGenerator<Uint8Array, void, undefined> {
    yield* this.held.splice(0);
    for (let chunk = await this.pull(); chunk; chunk = await this.pull()) yield chunk;
  }

  async whole(stated?: number): Promise<Uint8Array> {
    // Running out of memory cannot be caught, and ends with a stack trace.
    const limit = stated ?? Math.min(500_000_000, Math.floor(getHeapStatistics().heap_size_limit / 6));
    const check = (size: number): void => {
      if (size > limit)
        throw misuseOf(
          this.name,
          `it has more than ${limit} bytes, too many to read whole; stream it with --select, or raise --limit inputSize=N`,
        );
    };
    check(this.size ?? 0);
    const chunks: Uint8Array[] = [];
    let size = 0;
    for await (const chunk of this.chunks()) {
      check((size += chunk.length));
      chunks.push(chunk);
    }
    this.content = Buffer.concat(chunks);
    return this.content;
  }

  text(): Iterable<string> {
    if (this.content) return textPieces(chunksOfBytes(this.content), this.encoding);
    return this.path === STANDARD_INPUT ? [] : textPieces(chunksOfFile(this.path), this.encoding);
  }

  async close(): Promise<void> {
    await this.source?.return?.();
  }

  private async pull(): Promise<Uint8Array | undefined> {
    try {
      this.source ??= (this.path === STANDARD_INPUT ? this.host.stdin : createReadStream(this.path))[
        Symbol.asyncIterator
      ]();
      return (await this.source.next()).value;
    } catch (cause) {
      throw fileFault(this.name, 'read', cause);
    }
  }
}
