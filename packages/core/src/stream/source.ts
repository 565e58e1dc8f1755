// The pieces of any kind of stream, until it ends or is aborted.
import { refuse } from '../issues/binding-error';
import { describeValue, expectedFound } from '../issues/messages';
import { isBytes } from '../types/values';

/** As much of a web stream as is needed. Not every browser can iterate one. */
interface Readable<T> {
  getReader(): { read(): Promise<{ done: boolean; value?: T }>; cancel(reason?: unknown): Promise<void> };
}

/** A Node stream, a web stream, or anything that can be iterated. */
export type StreamSource<T> = AsyncIterable<T> | Iterable<T> | Readable<T>;

/** As much of an `AbortSignal` as is needed. */
export interface Signal {
  readonly aborted: boolean;
  readonly reason: unknown;
  addEventListener(type: 'abort', listener: () => void): void;
  removeEventListener(type: 'abort', listener: () => void): void;
}

interface Tap<T> {
  next(): Promise<{ done?: boolean; value?: T }> | { done?: boolean; value?: T };
  close(): unknown;
}

function tap<T>(source: StreamSource<T>): Tap<T> {
  const own = Object(source) as Partial<AsyncIterable<T> & Iterable<T> & Readable<T> & { destroy(): void }>;
  const reader = own.getReader?.();
  if (reader) return { next: () => reader.read(), close: () => reader.cancel() };
  const iterator =
    typeof source === 'string' || isBytes(source)
      ? [source as T].values()
      : (own[Symbol.asyncIterator]?.() ??
        own[Symbol.iterator]?.() ??
        refuse('usage', expectedFound('a stream or an iterable', describeValue(source))));
  return {
    next: () => iterator.next(),
    close() {
      // The iterator of a Node stream would first wait for a read that is pending.
      own.destroy?.();
      return (iterator as Iterator<T>).return?.();
    },
  };
}

/** Gives the results that are complete after a piece. It is called once more when the source has ended. */
export type Transform<T, R> = (piece: T | undefined, isLast: boolean) => Iterable<R>;

/** Asks for a piece only when all results of the last have been taken. However it ends, the source is closed. */
export async function* transformed<T, R>(
  source: StreamSource<T>,
  signal: Signal | undefined,
  transform: Transform<T, R>,
): AsyncGenerator<R, void, undefined> {
  const { next, close } = tap(source);
  let isOpen = true;
  let wake: ((reason: unknown) => void) | undefined;
  const shut = async (): Promise<unknown> => {
    const wasOpen = isOpen;
    isOpen = false;
    return wasOpen && close();
  };
  // A source that is stuck may never finish closing, so an abort does not wait for it.
  const abort = (): void => {
    wake?.(signal?.reason);
    shut().catch(() => {});
  };
  const nextUnlessAborted = (): ReturnType<typeof next> =>
    new Promise((resolve, reject) => {
      wake = reject;
      Promise.resolve(next()).then(resolve, reject);
    });
  signal?.addEventListener('abort', abort);
  try {
    while (isOpen && !signal?.aborted) {
      const step = signal ? nextUnlessAborted() : next();
      const { done = false, value } = 'then' in step ? await step : step;
      isOpen &&= !done;
      for (const result of transform(value, done)) {
        if (signal?.aborted) break;
        yield result;
      }
    }
    if (signal?.aborted) throw signal.reason;
  } finally {
    signal?.removeEventListener('abort', abort);
    await shut().catch(() => {});
  }
}
