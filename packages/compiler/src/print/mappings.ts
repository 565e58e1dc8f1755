// Types and settings as the calls of `t` and the objects that `define` takes.
import {
  type Fields,
  isPlainObject,
  isTypeNode,
  namedValues,
  scalarName,
  type TypeNode,
  type TypeRef,
  t,
} from '@treebind/core';
import { nodeOf, PROPERTY_TABLES, TYPE_SETTINGS } from '../references';
import { type Conversion, foreign, type Unit } from '../units';
import { array, type Code, call, key, literal, object } from './code';
import type { FileScope } from './scope';
import { conversionType } from './value-types';

export function typeCode(type: TypeRef, scope: FileScope): Code {
  const node = nodeOf(type);
  const unit = scope.layout.references.unitOf(node);
  if (!unit) return nodeCode(node, scope);
  const name =
    unit.kind === 'type' && unit.members
      ? `${scope.use('t', 'treebind')}.enum(${scope.nameOf(unit)})`
      : scope.nameOf(unit);
  return scope.isLoaded(unit) ? name : `${scope.use('t', 'treebind')}.lazy(() => ${name})`;
}

/** The same without a look at whether the type has a name. */
export function nodeCode(node: TypeNode, scope: FileScope): Code {
  const own = foreign.get(node);
  if (typeof own === 'string' || node.kind === 'named')
    return scope.foreign((own as string | undefined) ?? (node as { name: string }).name);
  if (node.kind === 'lazy') return typeCode(node.get(), scope);
  scope.use('t', 'treebind');
  const of = (type: TypeRef): Code => typeCode(type, scope);
  const settings = (value: unknown): Code[] => (hasSettings(value) ? [settingsCode(value, scope)] : []);
  switch (node.kind) {
    case 'scalar':
      return `t.${scalarName(node).replace(/<(.*)>/, '(t.$1)')}`;
    case 'enum':
      return call(
        't.enum',
        array(namedValues(node.values).map(([, value]) => literal(value))),
        ...settings(node.settings),
      );
    case 'array':
    case 'set':
      return call(`t.${node.kind}`, of(node.item));
    case 'optional':
    case 'nullable':
      return call(`t.${node.kind}`, of(node.inner));
    case 'tuple':
      return call('t.tuple', array(node.items.map(of)));
    case 'union':
      return call('t.union', array(node.branches.map(of)));
    case 'record':
      return call('t.record', of(node.value));
    case 'map':
      return call('t.map', of(node.key), of(node.value));
    case 'restrict':
      return hasSettings(node.facets)
        ? call('t.restrict', of(node.inner), settingsCode(node.facets, scope))
        : of(node.inner);
    case 'ref':
      return call('t.ref', of(node.target), ...(node.keys ? [settingsCode(node.keys, scope, 'keys')] : []));
    case 'choice':
      return node === (t.anyElement as unknown)
        ? 't.anyElement'
        : call('t.choice', typedTable(node.options, scope), ...settings(node.settings));
    case 'object': {
      const { properties = {}, ...others } = node.declaration as Fields;
      return call('t.object', typedTable(properties as Fields, scope), ...settings(others));
    }
    case 'generic':
      return call('t.generic', className(node.class as string, scope), ...node.typeArguments.map(of));
    case 'param':
      return `t.param(${node.index})`;
    case 'adapt':
      return call('t.adapt', of(node.wire), own ? conversionCode(own, scope) : transformationCode(node, scope));
    default:
      return 't.unknown';
  }
}

function hasSettings(value: unknown): boolean {
  return Object.values(value ?? {}).some(
    (setting) => setting !== undefined && (!isPlainObject(setting) || hasSettings(setting)),
  );
}

/** In `t.object` and `t.choice`, every member states its type. */
function typedTable(members: Fields, scope: FileScope): Code {
  const typed = Object.entries(members).map(([name, member]) => [
    name,
    isPlainObject(member) && !isTypeNode(member) ? { type: 'unknown', ...member } : member,
  ]);
  return settingsCode(Object.fromEntries(typed), scope, 'properties');
}

function className(name: string, scope: FileScope): string {
  const unit = scope.layout.references.named(name);
  return unit ? scope.nameOf(unit) : scope.foreign(name);
}

/** `setting` is the name of the setting that has the value. */
export function settingsCode(value: unknown, scope: FileScope, setting = ''): Code {
  const isTable = PROPERTY_TABLES.has(setting);
  if (Array.isArray(value)) return array(value.map((item) => settingsCode(item, scope, setting)));
  if (typeof value === 'function') return scope.foreign(foreign.get(value) as string);
  if (
    (typeof value === 'string' && TYPE_SETTINGS.has(setting)) ||
    (isTypeNode(value) && !isTable && setting !== 'tags')
  )
    return typeCode(value as TypeRef, scope);
  if (typeof value === 'string' && /^(root)?namespace$/i.test(setting)) return scope.namespace(value);
  if (!isPlainObject(value)) return literal(value);
  const beside = setting === 'namespaces' ? scope.layout.prefixesLeftOut(value) : undefined;
  if (beside)
    return `${scope.use('* as ns', './namespaces.js')}.prefixes(${beside.map((uri) => scope.namespace(uri))})`;
  const hasOwnKeys = isTable || /^(tags|views|namespaces|wire|aliases)$/.test(setting);
  const entries = Object.entries(value).filter(
    ([name, part]) =>
      part !== undefined &&
      (hasOwnKeys ||
        !isPlainObject(part) ||
        hasSettings(part) ||
        (name === 'properties' && Object.keys(part).length > 0)) &&
      (hasOwnKeys || !(name === 'text' && part === false)),
  );
  if (setting === 'type' && entries.length === 1 && entries[0][0] === 'type')
    return settingsCode(entries[0][1], scope, 'type');
  return object(
    entries.map(([name, part]) => [
      setting === 'namespaces' && name ? `[${scope.namespace(name)}]` : key(name),
      hasOwnKeys
        ? settingsCode(part, scope, isTable ? 'type' : '')
        : (classesCode(name, part, setting, scope) ?? settingsCode(part, scope, name)),
    ]),
  );
}

/** The settings that name classes, which may come later. */
function classesCode(name: string, value: unknown, parent: string, scope: FileScope): Code | undefined {
  if (parent === 'class settings' && name === 'fallback') return `() => ${className(value as string, scope)}`;
  if (name !== 'subtypes') return undefined;
  const { references } = scope.layout;
  // MOXy's lists also name classes that are merely related.
  const listed = Object.entries(value as Record<string, string>).filter(([, subtype]) =>
    references.ancestry(references.named(subtype)).some((own) => own.name === scope.path),
  );
  const nameOf = (subtype: string): string => scope.nameOf(references.named(subtype) as Unit);
  return Array.isArray(value)
    ? ['() => ', array(listed.map(([, subtype]) => nameOf(subtype)))]
    : ['() => (', object(listed.map(([tag, subtype]) => [key(tag), nameOf(subtype)])), ')'];
}

function conversionCode(conversion: Conversion, scope: FileScope): Code {
  const { type, parse, print } = conversion;
  const method = (name: string): string => scope.foreign(name.replace(/\.[^.]*$/, ''), name.replace(/^.*\./, ''));
  return object([
    [
      'marshal',
      `(value: ${conversionType(conversion, scope)}) => ${print.includes('.') ? `${method(print)}(value)` : `value.${print}()`}`,
    ],
    [
      'unmarshal',
      `(text) => ${parse === 'new' ? `new ${scope.foreign(type)}` : parse.includes('.') ? method(parse) : scope.foreign(type, parse)}(text)`,
    ],
  ]);
}

function transformationCode({ adapter }: TypeNode & { kind: 'adapt' }, scope: FileScope): Code {
  const { reader, writers } = adapter as unknown as { reader: object | undefined; writers: [string, object][] };
  const nameOf = (standIn: object): string => scope.foreign(foreign.get(standIn) as string);
  return object([
    [
      'marshal',
      [
        '(value) => (',
        object(writers.map(([path, writer]) => [key(path), `${nameOf(writer)}(value, ${literal(path)})`])),
        ')',
      ],
    ],
    ['unmarshal', reader ? nameOf(reader) : '(): unknown => undefined'],
  ]);
}
