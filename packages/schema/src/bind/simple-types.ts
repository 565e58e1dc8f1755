// The treebind type that holds the values of a simple type. Its facets are left to the schema, which checks them once.
import { parseWhole, type Scalar, scalars, type TypeNode, UNKNOWN } from '@treebind/core';
import type { SimpleType } from '../components/components';
import { checkText, isFault } from '../datatypes/datatype';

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

function lineage(type: SimpleType): SimpleType[] {
  return type.base?.kind === 'simple' ? [type, ...lineage(type.base)] : [type];
}

export function valueType(type: SimpleType, options: ValueOptions): TypeNode {
  const patterned = lineage(type).filter(({ facets }) => facets.has('pattern'));
  // A pattern over several values, or over a spelling that a value does not keep, is met only by keeping the text.
  if (type.item)
    return {
      kind: 'array',
      item: patterned.length > 0 && type.item.builtIns[0] !== 'IDREF' ? scalars.token : valueType(type.item, options),
    };
  if (type.members) return patterned.length > 0 ? scalars.token : unionType(type.members, options);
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

/** Members stay apart only where the first that takes a text is sure to be one that the text is valid for. */
function unionType(members: readonly SimpleType[], options: ValueOptions): TypeNode {
  const branches = members.map((member) => valueType(member, { ...options, references: 'strings' }));
  const isText = (branch: TypeNode): boolean =>
    branch.kind === 'enum' || (branch.kind === 'scalar' && branch.token === 'string' && branch.name !== 'bytes');
  const others = members.filter((_, at) => !isText(branches[at]));
  const isSafe =
    others.length <= 1 &&
    others.every(
      (member) => !member.item && !member.members && lineage(member).every(({ facets }) => !facets.has('pattern')),
    );
  if (
    !isSafe ||
    (others.length === 0 && !branches.every(({ kind }) => kind === 'enum') && !branches.includes(scalars.qname))
  )
    return members.some(({ whiteSpace }) => whiteSpace === 'preserve') ? scalars.string : scalars.token;
  return { kind: 'union', branches: [...new Set(branches)] };
}

/** The value of a text, where it is one that instances can share. */
export function primitiveValue(type: TypeNode, text: string): unknown {
  if (type.kind === 'union')
    return type.branches.map((branch) => primitiveValue(branch as TypeNode, text)).find((value) => value !== undefined);
  if (type.kind === 'enum') return (type.values as string[]).find((value) => value === text || value === text.trim());
  const value = type.kind === 'scalar' ? parseWhole(type, type.keepsSpace ? text : text.trim()) : undefined;
  return typeof value === 'object' ? undefined : value;
}
