// The TypeScript types of the values that mappings give.
import { javaTypeExpression } from '@treebind/bindings';
import {
  type ChoiceSettings,
  type Fields,
  isTypeLike,
  modifiedType,
  namedValues,
  type PropertyDeclaration,
  type TypeNode,
  type TypeRef,
  UNKNOWN,
} from '@treebind/core';
import { nodeOf } from '../references';
import { type Conversion, foreign, type Unit } from '../units';
import { array, type Code, flat, key, literal, union } from './code';
import type { FileScope } from './scope';

/** One member of a union. `kind` is what its values show at run time: a class, a name, or undefined for anything. */
interface Alternative {
  readonly code: Code;
  readonly kind: Unit | string | undefined;
  /** For a list, those of its items. */
  readonly items?: readonly Alternative[];
}

const SCALARS: Record<string, string> = {
  int: 'number',
  number: 'number',
  bigint: 'bigint',
  boolean: 'boolean',
  date: 'Date',
  url: 'URL',
  bytes: 'Uint8Array',
};

const plain = (name: string): Alternative => ({ code: name, kind: name });

export function spell(alternatives: readonly Alternative[], isEnclosed = false): Code {
  return alternatives.length === 0
    ? 'never'
    : union(
        alternatives.map(({ code }) => code),
        isEnclosed,
      );
}

export function alternativesOf(type: TypeRef, scope: FileScope, named: readonly Unit[] = []): Alternative[] {
  const node = nodeOf(type);
  const unit = scope.layout.references.unitOf(node);
  if (!unit) return nodeAlternatives(node, scope, named);
  const code = scope.nameOf(unit);
  if (unit.kind !== 'type' || named.includes(unit)) return [{ code, kind: unit }];
  // Only the kinds are wanted, and what they need is not to be imported here.
  return nodeAlternatives(unit.node, scope.aside(), [...named, unit]).map(({ kind }) =>
    kind === 'undefined' ? plain(kind) : { code, kind },
  );
}

export function nodeAlternatives(node: TypeNode, scope: FileScope, named: readonly Unit[] = []): Alternative[] {
  const of = (type: TypeRef): Alternative[] => alternativesOf(type, scope, named);
  const generic = (name: string, kind: string, ...types: TypeRef[]): Alternative[] => [
    { code: `${name}<${types.map((inner) => flat(spell(of(inner)))).join(', ')}>`, kind },
  ];
  const own = foreign.get(node) ?? (node.kind === 'named' ? node.name : undefined);
  if (own)
    return [
      {
        code:
          typeof own === 'string'
            ? `${scope.use('type Infer', 'treebind')}<typeof ${scope.foreign(own)}>`
            : conversionType(own, scope),
        kind: undefined,
      },
    ];
  switch (node.kind) {
    case 'scalar':
      return [
        node.name === 'qname'
          ? { code: scope.use('type QName', 'treebind'), kind: 'Object' }
          : plain(SCALARS[node.name] ?? 'string'),
      ];
    case 'enum':
      return namedValues(node.values).map(([, value]) => ({ code: literal(value), kind: typeof value }));
    case 'array':
      return [{ code: [spell(of(node.item), true), '[]'], kind: 'Array', items: of(node.item) }];
    case 'tuple':
      return [{ code: array(node.items.map((item) => spell(of(item)))), kind: 'Array' }];
    case 'set':
      return generic('Set', 'Set', node.item);
    case 'map':
      return generic('Map', 'Map', node.key, node.value);
    case 'record':
      return generic('Record', 'Object', node.key, node.value);
    case 'optional':
    case 'nullable':
      return [...of(node.inner), plain(node.kind === 'optional' ? 'undefined' : 'null')];
    case 'required':
      return of(node.inner).filter(({ kind }) => kind !== 'undefined');
    case 'union':
      return node.branches.flatMap(of);
    case 'restrict':
      return of(node.inner);
    case 'lazy':
      return of(node.get());
    case 'ref':
      return node.target === UNKNOWN ? [{ code: 'object', kind: 'Object' }] : of(node.target);
    case 'generic':
      return of(node.class as string);
    case 'choice':
      return choiceAlternatives(membersOf(node.options, of), node.settings ?? {}, scope);
    case 'object': {
      const members = membersOf((node.declaration as { properties?: Fields }).properties ?? {}, of);
      return [
        {
          code: { open: '{', items: members.map(([name, own]) => member(name, own)), close: '}', separator: ',' },
          kind: 'Object',
        },
      ];
    }
    default:
      return [{ code: 'unknown', kind: undefined }];
  }
}

function membersOf(table: Fields, of: (type: TypeRef) => Alternative[]): [string, Alternative[]][] {
  return Object.entries(table).map(([name, stated]) => {
    const declaration = (
      typeof stated === 'string' || isTypeLike(stated) ? { type: stated } : stated
    ) as PropertyDeclaration;
    return [name, of(modifiedType(declaration.type ?? UNKNOWN, declaration))];
  });
}

export function mayBeAbsent(alternatives: readonly Alternative[]): boolean {
  return alternatives.some(({ code }) => code === 'undefined' || code === 'unknown');
}

export function present(alternatives: readonly Alternative[]): Alternative[] {
  return alternatives.filter(({ code }) => code !== 'undefined');
}

/** A property of a class, an interface or an object type. */
export function member(name: string, alternatives: readonly Alternative[]): Code {
  return [key(name), mayBeAbsent(alternatives) ? '?: ' : ': ', spell(present(alternatives))];
}

/** As in the model, a value is a NamedElement where its kind is that of another option too, or a subclass of it may be. */
function choiceAlternatives(
  options: readonly [string, Alternative[]][],
  { text, any }: ChoiceSettings,
  scope: FileScope,
): Alternative[] {
  const kinds = options.map(([, own]) => [...new Set(own.map(({ kind }) => (kind === 'undefined' ? 'null' : kind)))]);
  const taken = [...kinds.flat(), ...(text ? ['string'] : [])];
  const isShared = (kind: Alternative['kind']): boolean =>
    kind === undefined ? taken.length > 1 || Boolean(any) : taken.indexOf(kind) !== taken.lastIndexOf(kind);
  const extended = new Set<unknown>(
    taken.flatMap((kind) => (typeof kind === 'object' ? scope.layout.references.ancestry(kind).slice(1) : [])),
  );
  const named = (name: string, own: Alternative[]): Alternative => ({
    code: `${scope.use('type NamedElement', 'treebind')}<${flat(spell(own))}, ${literal(name)}>`,
    kind: undefined,
  });
  return [
    ...options.flatMap(([name, own], at) =>
      kinds[at].some(isShared)
        ? [named(name, own)]
        : kinds[at].some((kind) => extended.has(kind))
          ? [...own, named(name, own)]
          : own,
    ),
    ...(text ? [plain('string')] : []),
    ...(any
      ? [{ code: any === 'skip' ? scope.use('type XmlElementNode', 'treebind/xml') : 'object', kind: undefined }]
      : []),
  ];
}

export function conversionType({ type }: Conversion, scope: FileScope): string {
  const builtIn = javaTypeExpression(type);
  return builtIn ? flat(spell(alternativesOf(builtIn, scope))) : scope.foreign(type);
}

/** Whether the compiler is sure to take every value of one type as one of another. */
export function fits(
  narrow: readonly Alternative[],
  wide: readonly Alternative[],
  isSubtype: (unit: Unit, of: unknown) => boolean,
): boolean {
  return narrow.every(({ code, kind, items }) =>
    wide.some(
      (other) =>
        other.code === 'unknown' ||
        flat(other.code) === flat(code) ||
        (other.code === kind && typeof kind === 'string') ||
        (items && other.items && fits(items, other.items, isSubtype)) ||
        (typeof kind === 'object' && isSubtype(kind, other.kind)),
    ),
  );
}
