import type { StandardSchemaV1 } from '@standard-schema/spec';
import type { ClassSettings } from '../declare/declaration';
import type { PropertySettings } from '../declare/property-settings';
import { scalars } from '../scalars';
import type { EnumSettings, Literal } from '../scalars/enum';
import type { Scalar } from '../scalars/scalar';
import type { ChoiceOf, ChoiceSettings, Members, ObjectOf } from './members';
import type { XmlElementNode } from './nodes';
import type { Adapter, Class, Facets, Infer, Type, TypeLike, TypeNode, TypeParameter } from './type';

type MemberOf<E> = E extends readonly (infer V)[] ? V : E[Exclude<keyof E, number>];

function typed<T>(node: Scalar<T>): Type<T>;
function typed<T>(node: TypeNode): Type<T>;
function typed(node: TypeNode): unknown {
  return node;
}

export const UNKNOWN = { kind: 'unknown' } as const;

/** The types that a mapping is built from. A class may stand wherever one is expected. */
export const t = {
  string: typed(scalars.string),
  /** A string that is read with each tab and line break as a space. */
  normalizedString: typed(scalars.normalizedString),
  /** A string that is read with its white space collapsed to single spaces between words. */
  token: typed(scalars.token),
  boolean: typed(scalars.boolean),
  /** A double. */
  number: typed(scalars.number),
  /** An integer that a double holds exactly. Larger ones are refused. */
  int: typed(scalars.int),
  /** An integer of any size, a bare number in JSON. */
  bigint: typed(scalars.bigint),
  /** Exact digits in a string that keeps its scale, such as `'7.50'`; a bare number in JSON. */
  decimal: typed(scalars.decimal),
  /** A `Uint8Array`, as base64. */
  bytes: typed<ReturnType<typeof Uint8Array.of>>(scalars.bytes as TypeNode),
  /** A `Uint8Array`, as hexadecimal digits. */
  hexBinary: typed<ReturnType<typeof Uint8Array.of>>(scalars.hexBinary as TypeNode),
  /** A `Date`, as ISO 8601 text. Text without a zone is read as UTC. */
  date: typed(scalars.date),
  /** A checked string such as `'2031-02-01'`, kept as written. */
  isoDate: typed(scalars.isoDate),
  /** A checked string such as `'09:30:00'`, kept as written. */
  isoTime: typed(scalars.isoTime),
  /** A checked string such as `'2031-02-01T09:30:00+01:00'`, kept as written. */
  isoDateTime: typed(scalars.isoDateTime),
  /** A checked string such as `'P1DT12H'`, kept as written. */
  duration: typed(scalars.duration),
  /** A checked string in any of XML Schema's forms for a date, a time or a part of a date, kept as written. */
  calendar: typed(scalars.calendar),
  /** A `t.decimal` that also reads an exponent in XML. */
  bigDecimal: typed(scalars.bigDecimal),
  /** An absolute `URL`. */
  url: typed(scalars.url),
  /** A `{ namespace, name }`: `prefix:name` in XML and `{namespace}name` in JSON. */
  qname: typed(scalars.qname),
  /** Anything. It is read as plain data, and written by what it is. */
  unknown: typed<unknown>(UNKNOWN),
  /** Any JSON value as its text, which is written back as it is. In XML it is a string. */
  rawJson: typed(scalars.rawJson),
  /** Any XML element, as a node. */
  anyElement: typed<XmlElementNode>({ kind: 'choice', options: {}, settings: { any: 'skip' } }),

  /** One of a list of strings, numbers or booleans, or a member of a TypeScript enum. */
  enum: <const E extends readonly Literal[] | { readonly [name: string]: Literal }>(
    values: E,
    settings?: EnumSettings<MemberOf<E>>,
  ): Type<MemberOf<E>> => typed({ kind: 'enum', values, settings }),
  array: <X extends TypeLike>(item: X): Type<Infer<X>[]> => typed({ kind: 'array', item }),
  set: <X extends TypeLike>(item: X): Type<Set<Infer<X>>> => typed({ kind: 'set', item }),
  map: <K extends TypeLike, V extends TypeLike>(key: K, value: V): Type<Map<Infer<K>, Infer<V>>> =>
    typed({ kind: 'map', key, value }),
  /** A plain object with any keys. */
  record: <V extends TypeLike>(value: V): Type<Record<string, Infer<V>>> =>
    typed({ kind: 'record', key: scalars.string, value }),
  tuple: <const X extends readonly TypeLike[]>(items: X): Type<{ -readonly [I in keyof X]: Infer<X[I]> }> =>
    typed({ kind: 'tuple', items }),
  /** A plain object with the given properties, declared as in `define`. */
  object: <P extends Members>(properties: P, settings?: ClassSettings): Type<ObjectOf<P>> =>
    typed({ kind: 'object', declaration: { ...settings, properties } }),
  /** The first of several types that fits. */
  union: <const X extends readonly TypeLike[]>(branches: X): Type<Infer<X[number]>> =>
    typed({ kind: 'union', branches }),
  /**
   * One of several elements, by name. A value is a `NamedElement` only where it could not tell its element.
   * @example t.array(t.choice({ saw: Saw, up: t.int, down: t.int }))
   */
  choice: <P extends Members, const S extends ChoiceSettings = Record<never, never>>(
    options: P,
    settings?: S,
  ): Type<ChoiceOf<P, S>> => typed({ kind: 'choice', options: options as unknown as Record<string, never>, settings }),
  /** An object that stands elsewhere in the tree, written as its id. `t.unknown` is any object with a `'document'` id. `keys` says where each part of a composite id goes. */
  ref: <X extends TypeLike>(target: X, keys?: { readonly [id: string]: PropertySettings }): Type<Infer<X>> =>
    typed({ kind: 'ref', target, keys }),
  /** A generic class with its type arguments: `t.generic(Page<Bin>, Bin)`. */
  generic: <C extends Class, A extends readonly TypeLike[]>(
    owner: C,
    ...typeArguments: A
  ): Type<[Extract<Infer<A[number]>, TypeParameter>] extends [never] ? Infer<C> : TypeParameter> =>
    typed({ kind: 'generic', class: owner, typeArguments }),
  /** In a generic class, its type argument at an index. Where none is given, it is `t.unknown`. */
  param: (index = 0): Type<TypeParameter> => typed({ kind: 'param', index }),
  /** A number that is a string in JSON, such as an id that other readers would round. */
  quoted: <T extends number | bigint | string>(number: Type<T>): Type<T> =>
    typed({ ...(number as unknown as Scalar<T>), token: 'string' }),
  /** May be absent. */
  optional: <X extends TypeLike>(inner: X): Type<Infer<X> | undefined> => typed({ kind: 'optional', inner }),
  /** May be null. */
  nullable: <X extends TypeLike>(inner: X): Type<Infer<X> | null> => typed({ kind: 'nullable', inner }),
  /** Refers to a class or a type that is not defined yet: `t.lazy(() => Node)`. */
  lazy: <X extends TypeLike>(get: () => X): Type<Infer<X>> => typed({ kind: 'lazy', get }),
  /** Narrows a type with facets: `t.restrict(t.int, { min: 1 })`. */
  restrict: <X extends TypeLike>(inner: X, facets: Facets): Type<Infer<X>> =>
    typed({ kind: 'restrict', inner, facets }),
  /** Checks values with a synchronous Standard Schema, such as zod's. The value itself is kept. */
  refine: <X extends TypeLike>(inner: X, schema: StandardSchemaV1): Type<Infer<X>> =>
    typed({ kind: 'refine', inner, schema }),
  /** Binds values of any kind by converting them to and from `wire`. */
  adapt: <X extends TypeLike, T>(wire: X, adapter: Adapter<T, Infer<X>>): Type<T> =>
    typed({ kind: 'adapt', wire, adapter: adapter as Adapter<unknown, unknown> }),
};
