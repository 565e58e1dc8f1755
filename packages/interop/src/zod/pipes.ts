import { type TypeLike, t } from '@treebind/core';
import { Refusal } from '@treebind/validator';
import * as z from 'zod';
import { type Binder, cannotBind, definitionOf, type Schema, type Where } from './binder';
import { withParts } from './checks';

/** Documents hold the input side of a pipe or a codec, and zod converts between that and the output. */
export function pipeType(schema: Schema, def: z.core.$ZodPipeDef, where: Where, binder: Binder): TypeLike {
  const wire = binder.whole(def.in, where);
  refuseOneWay(def.out, where, new Set());
  if (!def.reverseTransform && (def.out._zod.def as { coerce?: boolean }).coerce) oneWay(where);
  const conversion = withParts(schema, { in: z.any() });
  return t.adapt(wire, {
    marshal: (value) => accepted(z.safeEncode(conversion, value)),
    unmarshal: (value) => accepted(z.safeDecode(conversion, value)),
  });
}

export function oneWay(where: Where): never {
  return cannotBind(where, 'a transform goes only one way, so its result could not be written; use z.codec');
}

function accepted(result: z.ZodSafeParseResult<unknown>): unknown {
  if (result.success) return result.data;
  throw new Refusal(result.error.issues);
}

/** The output side is never bound, but zod must be able to go back through it. */
function refuseOneWay(schema: Schema, where: Where, seen: Set<Schema>): void {
  if (seen.has(schema)) return;
  seen.add(schema);
  const def = definitionOf(schema);
  if (def.type === 'transform') oneWay(where);
  if (def.type === 'lazy') refuseOneWay((schema as z.core.$ZodLazy)._zod.innerType, where, seen);
  else if (def.type === 'object')
    for (const [key, inner] of Object.entries(def.shape)) refuseOneWay(inner, [...where, key], seen);
  else
    for (const part of Object.values(def).flat()) if (part instanceof z.core.$ZodType) refuseOneWay(part, where, seen);
}
