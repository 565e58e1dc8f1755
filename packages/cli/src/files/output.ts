// Where a result goes. A file is written beside its place, and moved there only once it is complete.
import { randomBytes } from 'node:crypto';
import { constants, rmSync } from 'node:fs';
import { access, type FileHandle, open, readlink, realpath, rename, stat } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { printableDocument } from '../terminal/printable';
import type { Session } from '../terminal/session';
import { fileFault } from './faults';

export type Write = (text: string) => Promise<void>;

type Produce = (write: Write) => Promise<void>;

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

export function isStandardOutput(path: string | undefined): path is '-' | undefined {
  return path === undefined || path === '-' || path === '/dev/stdout';
}

export async function writeOutput(
  { out }: Session,
  path: string | undefined,
  format: 'xml' | 'json',
  content: string | Produce,
): Promise<void> {
  const produce: Produce = typeof content === 'string' ? (write) => write(content) : content;
  if (isStandardOutput(path))
    return produce((text) => out.write(out.isTerminal ? printableDocument(text, format) : text));
  const attempt = <T>(work: Promise<T>): Promise<T> =>
    work.catch((cause) => Promise.reject(fileFault(path, 'written', cause)));
  const fill = (file: FileHandle): Promise<void> => produce((text) => attempt(file.writeFile(text)));
  const old = await stat(path).catch(() => undefined);

  // A device or a pipe cannot be replaced, and a folder refuses to be opened.
  if ((old && !old.isFile()) || /[\\/]$/.test(path)) {
    const file = await attempt(open(path, 'w'));
    return fill(file).finally(() => file.close());
  }

  const target = await attempt(behindLinks(path));
  if (old) await attempt(access(target, constants.W_OK));
  await withTemporary(dirname(target), async (temporary) => {
    const file = await attempt(open(temporary, 'wx', old?.mode));
    try {
      // Not every user may give a file away, and not every file system has modes.
      if (old) await Promise.allSettled([file.chown(old.uid, old.gid), file.chmod(old.mode)]);
      await fill(file);
      await attempt(file.sync());
    } finally {
      await attempt(file.close());
    }
    await attempt(rename(temporary, target));
  });
}

/** A link stays a link, even one to a file that is not there yet. */
async function behindLinks(path: string): Promise<string> {
  try {
    return await realpath(path);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ENOENT') throw error;
    const link = await readlink(path).catch(() => undefined);
    return link === undefined ? path : behindLinks(resolve(dirname(path), link));
  }
}

/** Lends the name of a file that is gone afterwards, also if a signal ends the process. */
async function withTemporary(folder: string, work: (path: string) => Promise<void>): Promise<void> {
  const path = join(folder, `.treebind-${randomBytes(6).toString('hex')}.tmp`);
  const release = (): void => {
    for (const signal of SIGNALS) process.off(signal, interrupt);
    process.off('exit', release);
    try {
      rmSync(path);
    } catch {
      // It has been moved, or was never made.
    }
  };
  const interrupt = (signal: NodeJS.Signals): void => {
    release();
    // A shell stops its loop only for a command that dies of the signal.
    process.kill(process.pid, signal);
  };
  for (const signal of SIGNALS) process.on(signal, interrupt);
  process.on('exit', release);
  await work(path).finally(release);
}
