import { parseWhole, type TypeRef } from '@treebind/core';
import { nodeOf } from '../references';
import type { ClassUnit, Field, InterfaceUnit, Unit } from '../units';
import { array, type Code, call, comment, key, line, literal } from './code';
import { settingsCode } from './mappings';
import type { FileScope } from './scope';
import { alternativesOf, fits, mayBeAbsent, member, present, spell } from './value-types';

const SUPPORT = './support.js';

export function classSource(unit: ClassUnit, scope: FileScope): string {
  const name = scope.declare(unit);
  const { references, program } = scope.layout;
  const parent = references.named(unit.parent);
  const hidden = hiddenKeys(unit, scope.aside());
  const base =
    parent &&
    (hidden.length > 0
      ? call(scope.use('without', SUPPORT), scope.nameOf(parent), array(hidden.map(literal)))
      : scope.nameOf(parent));
  const interfaces = program.units
    .filter((other) => other.kind === 'interface' && other.members.includes(unit.name))
    .map((other) => scope.nameOf(other));
  const fields = unit.fields.flatMap((field) => {
    if (field.declaration === null)
      return hidden.includes(field.key) ? [] : [line(`declare ${key(field.key)}?: never;`, '  ')];
    const overrides =
      !hidden.includes(field.key) && fieldOf(parent as ClassUnit | undefined, field.key, scope) !== undefined;
    return [comment(field.documentation, '  ') + line(fieldCode(field, overrides, scope), '  ')];
  });
  const body = [
    parent && hidden.length === 0 ? '' : line(`static readonly create = ${scope.use('create', SUPPORT)};`, '  '),
    fields.join(unit.fields.some(({ documentation }) => documentation) ? '\n' : ''),
    constructorSource(unit, scope),
  ]
    .filter(Boolean)
    .join('\n');
  const head = [
    `export ${unit.isAbstract ? 'abstract ' : ''}class ${name}`,
    base ? [' extends ', base] : '',
    interfaces.length > 0 ? ` implements ${interfaces.join(', ')}` : '',
    body ? ' {' : ' {}',
  ];
  return `${comment(unit.documentation)}${line(head)}${body && `${body}}\n\n`}${line([mappingCode(unit, name, scope), ';'])}`;
}

export function interfaceSource(unit: InterfaceUnit, scope: FileScope): string {
  const name = scope.declare(unit);
  const { references, program } = scope.layout;
  const parents = program.units
    .filter((other) => other.kind === 'interface' && other.members.includes(unit.name))
    .map((other) => scope.nameOf(other));
  const classesOf = (members: readonly string[]): ClassUnit[] =>
    members
      .map((own) => references.named(own))
      .flatMap((own) => (own?.kind === 'interface' ? classesOf(own.members) : own?.kind === 'class' ? [own] : []));
  const members = unit.keys.map((own) => {
    const alternatives = classesOf(unit.members).flatMap((owner) =>
      alternativesOf(fieldOf(owner, own, scope)?.type ?? 'unknown', scope),
    );
    return line([member(own, alternatives), ';'], '  ');
  });
  return `export interface ${name}${parents.length > 0 ? ` extends ${parents.join(', ')}` : ''} {${members.length > 0 ? '\n' : ''}${members.join('')}}\n`;
}

function fieldOf(unit: ClassUnit | undefined, name: string, scope: FileScope): Field | undefined {
  return scope.layout.references
    .ancestry(unit)
    .flatMap(({ fields }) => fields)
    .find((field) => field.key === name);
}

/** The inherited properties that a class changes in a way that TypeScript does not allow a subclass. */
function hiddenKeys(unit: ClassUnit, scope: FileScope): readonly string[] {
  const { references, hidden } = scope.layout;
  const known = hidden.get(unit);
  if (known) return known;
  // While it is worked out, the class is taken for no subtype, which is safe.
  hidden.set(unit, ['']);
  const parent = references.ancestry(unit)[1];
  const isSubtype = (own: Unit, of: unknown): boolean => {
    const classes = references.ancestry(own);
    return (
      classes.includes(of as ClassUnit) &&
      classes.slice(0, classes.indexOf(of as ClassUnit)).every((step) => hiddenKeys(step, scope).length === 0)
    );
  };
  const keys = unit.fields.flatMap((field) => {
    const old = fieldOf(parent, field.key, scope);
    if (!old) return [];
    const typeOf = (own: Field): ReturnType<typeof alternativesOf> =>
      own.declaration === null
        ? [{ code: 'undefined', kind: 'undefined' }]
        : own.default === undefined
          ? alternativesOf(own.type, scope)
          : present(alternativesOf(own.type, scope));
    return fits(typeOf(field), typeOf(old), isSubtype) ? [] : [field.key];
  });
  hidden.set(unit, keys);
  return keys;
}

function fieldCode(field: Field, overrides: boolean, scope: FileScope): Code {
  const alternatives = alternativesOf(field.type, scope);
  const isList =
    present(alternatives).length === 1 &&
    alternatives[0].items &&
    (field.default !== undefined || !mayBeAbsent(alternatives));
  if (isList) return [overrides ? 'override ' : '', member(field.key, present(alternatives)), ' = [];'];
  if (field.default === undefined) return ['declare ', member(field.key, alternatives), ';'];
  return [`declare ${key(field.key)}: ${scope.use('type Defaulted', SUPPORT)}<`, spell(present(alternatives)), '>;'];
}

/** Overloads that go by the number of their arguments. */
function constructorSource(unit: ClassUnit, scope: FileScope): string {
  if (unit.constructors.length === 0) return '';
  const overloads = unit.constructors.map((keys) => {
    const parameters = keys.map(
      (own): Code => [
        `${own}Value`.replace(/[^\p{ID_Continue}]/gu, ''),
        ': ',
        spell(alternativesOf(fieldOf(unit, own, scope)?.type ?? 'unknown', scope)),
      ],
    );
    return line(['constructor', { open: '(', items: parameters, close: ')', separator: ',' }, ';'], '  ');
  });
  const assignment = call(
    scope.use('assign', SUPPORT),
    'this',
    'values',
    ...unit.constructors.map((keys) => array(keys.map(literal))),
  );
  return `  constructor();\n${overloads.join('')}  constructor(...values: unknown[]) {\n${unit.parent ? '    super();\n' : ''}${line([assignment, ';'], '    ')}  }\n`;
}

function mappingCode(unit: ClassUnit, name: string, scope: FileScope): Code {
  const properties = Object.fromEntries(
    unit.fields.map(({ key: own, declaration }) => [
      own,
      declaration && {
        ...declaration,
        default: defaultValue(declaration.default, declaration.type as TypeRef | undefined),
      },
    ]),
  );
  const isOpen =
    unit.parent === undefined && !unit.settings.access && !unit.fields.some(({ declaration }) => declaration?.type);
  const settings = settingsCode(
    { ...unit.settings, ...(isOpen && { access: 'declared' }), properties },
    scope,
    'class settings',
  );
  if (unit.locator === undefined) return call(`${scope.use('define', 'treebind')}.unchecked`, name, settings);
  return call(
    `${scope.use('schema', './schema.js')}.define`,
    name,
    ...(unit.locator ? [literal(unit.locator)] : []),
    settings,
  );
}

/** A file may have the spelling, where the prototype needs the value. */
function defaultValue(stated: unknown, type: TypeRef | undefined): unknown {
  const node = nodeOf(type ?? 'unknown');
  if ('inner' in node) return defaultValue(stated, node.inner);
  if (node.kind === 'array' && stated === '[]') return [];
  return node.kind === 'scalar' && stated !== undefined && !node.is(stated) ? parseWhole(node, String(stated)) : stated;
}
