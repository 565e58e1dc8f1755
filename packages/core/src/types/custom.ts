import { refuse } from '../issues/binding-error';
import { describeValue, expectedFound } from '../issues/messages';
import type { Format } from '../run/run';
import type { AdapterTarget, Type, TypeLike, TypeNode } from './type';

/** The type of a low-level codec. `engine` is what the format's engine calls it through. */
export function customType<T>(
  format: Format,
  codec: AdapterTarget<T> & { read: unknown; write: unknown },
  engine: object,
  otherwise: TypeLike<T> | undefined,
): Type<T> {
  if (typeof codec?.read !== 'function' || typeof codec.write !== 'function')
    refuse('mapping', expectedFound('a codec with the functions read and write', describeValue(codec)));
  return { kind: 'custom', format, adapter: codec, engine, otherwise } satisfies TypeNode as unknown as Type<T>;
}
