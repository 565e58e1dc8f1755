// The treebind type that holds the values of a simple type. Its facets are left to the schema, which checks them once.
import { parseWhole, type QName, type Scalar, scalars, type TypeNode, UNKNOWN } from '@treebind/core';
import type { Literal, SimpleType } from '../components/components';
import { lineage } from '../components/relations';
import { checkText, isFault } from '../datatypes/datatype';
import { mayNeedRespelling } from '../datatypes/respell';

export interface ValueOptions {
  readonly integers: 'bigint' | 'number';
  readonly references: 'objects' | 'strings';
}

const BY_BUILT_IN: Record<string, Scalar> = {
  anySimpleType: scalars.string,
  boolean: scalars.boolean,
  int: scalars.int,
  unsignedInt: scalars.int,
  integer: scalars.bigint,
  decimal: scalars.decimal,
  float: scalars.number,
  double: scalars.number,
  duration: scalars.duration,
  dateTime: scalars.isoDateTime,
  date: scalars.isoDate,
  time: scalars.isoTime,
  ...Object.fromEntries(['gYearMonth', 'gYear', 'gMonthDay', 'gDay', 'gMonth'].map((name) => [name, scalars.calendar])),
  hexBinary: scalars.hexBinary,
  base64Binary: scalars.bytes,
  QName: scalars.qname,
  NOTATION: scalars.qname,
};

const BY_WHITE_SPACE = { preserve: scalars.string, replace: scalars.normalizedString, collapse: scalars.token };

export function valueType(type: SimpleType, options: ValueOptions): TypeNode {
  const patterned = lineage(type).filter(({ facets }) => facets.has('pattern'));
  // A pattern over several values, or over a spelling that a value does not keep, is met only by keeping the text.
  if (type.item) {
    const needsMeaning = type.item.builtIns[0] === 'IDREF' || isName(type.item);
    const keepsText = !needsMeaning && (patterned.length > 0 || mayNeedRespelling(type.item));
    return { kind: 'array', item: keepsText ? scalars.token : valueType(type.item, options) };
  }
  if (type.members) return patterned.length > 0 ? unionText(type.members) : unionType(type.members, options);
  if (type.builtIns[0] === 'IDREF' && options.references === 'objects') return { kind: 'ref', target: UNKNOWN };
  const found = BY_BUILT_IN[type.builtIns.find((name) => Object.hasOwn(BY_BUILT_IN, name)) as string];
  if (found === scalars.string) return textType(type);
  const scalar = found === scalars.bigint && options.integers === 'number' ? scalars.int : found;
  return patterned.length > 0 && (scalar.name === 'bytes' || scalar === scalars.number) ? scalars.token : scalar;
}

function textType(type: SimpleType): TypeNode {
  const listed =
    lineage(type)
      .find(({ facets }) => facets.has('enumeration'))
      ?.facets.get('enumeration') ?? [];
  const values = listed
    .map((literal) => checkText(type, literal.text, literal))
    .flatMap((value) => (isFault(value) ? [] : [value.text]));
  const isPlain =
    values.length > 0 &&
    values.length === listed.length &&
    (type.whiteSpace === 'preserve' || values.every((value) => !/\s/.test(value)));
  return isPlain ? { kind: 'enum', values: [...new Set(values)] } : BY_WHITE_SPACE[type.whiteSpace];
}

function isName({ builtIns }: SimpleType): boolean {
  return builtIns.includes('QName') || builtIns.includes('NOTATION');
}

function atomsOf(type: SimpleType): SimpleType[] {
  return type.members ? type.members.flatMap(atomsOf) : [type];
}

function unionText(members: readonly SimpleType[]): TypeNode {
  return members.flatMap(atomsOf).some(({ whiteSpace }) => whiteSpace !== 'collapse') ? scalars.string : scalars.token;
}

/** Members stay apart only where the first that takes a text is sure to be one that the text is valid for. */
function unionType(members: readonly SimpleType[], options: ValueOptions): TypeNode {
  const branches = members.map((member) => valueType(member, { ...options, references: 'strings' }));
  const union: TypeNode = { kind: 'union', branches: [...new Set(branches)] };
  // Text alone would lose what a prefix stands for.
  if (members.flatMap(atomsOf).some((atom) => isName(atom.item ?? atom))) return union;
  if (branches.every(({ kind }) => kind === 'enum')) return union;
  const isText = (branch: TypeNode): boolean =>
    branch.kind === 'enum' || (branch.kind === 'scalar' && branch.token === 'string' && branch.name !== 'bytes');
  const [other, ...more] = members.filter((_, at) => !isText(branches[at]));
  if (!other || more.length > 0 || other.item || other.members) return unionText(members);
  const facets = lineage(other).flatMap((own) => (own.source ? [...own.facets.keys()] : []));
  // A rival could be meant by a text that the other takes: a year looks like any number, and a string gets what facets refuse.
  const hasRival = members.some(({ builtIns }, at) => {
    const branch = branches[at];
    return branch.kind === 'enum'
      ? (branch.values as string[]).some((text) => primitiveValue(branches[members.indexOf(other)], text) !== undefined)
      : builtIns.includes('gYear') || (facets.length > 0 && builtIns.includes('string'));
  });
  return hasRival || facets.includes('pattern') ? unionText(members) : union;
}

/** Whether an element's text may be a list, as opposed to its being repeated. */
export function holdsList(type: TypeNode): boolean {
  return type.kind === 'array' || (type.kind === 'union' && (type.branches as TypeNode[]).some(holdsList));
}

/** A type that also takes empty text. */
export function orEmpty(type: TypeNode): TypeNode {
  const takesEmpty = (node: TypeNode): boolean =>
    node.kind === 'array' || (node.kind === 'scalar' ? parseWhole(node, '') : primitiveValue(node, '')) !== undefined;
  return takesEmpty(type) ? type : { kind: 'union', branches: [type, { kind: 'enum', values: [''] }] };
}

/** An element's default. A name is expanded, since its prefix means something only in the schema. */
export function defaultText(type: SimpleType, literal: Literal): string {
  const value = isName(type) ? checkText(type, literal.text, literal) : undefined;
  return value && !isFault(value) ? scalars.qname.format(value.data as QName) : literal.text;
}

/** The value of a text, where it is one that instances can share. */
export function primitiveValue(type: TypeNode, text: string): unknown {
  if (type.kind === 'union')
    return type.branches.map((branch) => primitiveValue(branch as TypeNode, text)).find((value) => value !== undefined);
  if (type.kind === 'enum') return (type.values as string[]).find((value) => value === text || value === text.trim());
  const value = type.kind === 'scalar' ? parseWhole(type, type.keepsSpace ? text : text.trim()) : undefined;
  return typeof value === 'object' ? undefined : value;
}
