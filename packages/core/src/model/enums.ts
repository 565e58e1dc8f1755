import { anything, checkSettings, choice, either, table } from '../declare/rules';
import { describeValue, expectedFound, quote } from '../issues/messages';
import { type EnumMember, type EnumSettings, enumScalars, type Literal } from '../scalars/enum';
import { UNKNOWN } from '../types/t';
import type { TypeNode } from '../types/type';
import type { Report } from './faults';
import type { Shape } from './shape';
import { union } from './wrappers';

export function enumShape({ values, settings: stated = {} }: TypeNode & { kind: 'enum' }, report: Report): Shape {
  const settings = checkSettings<EnumSettings>(
    stated,
    { wire: either(choice('names'), table), aliases: table, fallback: anything },
    report,
  );
  const { wire = {}, aliases = {}, fallback } = settings;
  const named = namedValues(values);
  const members = named.map(
    ([name, value]): EnumMember => [value, wire === 'names' ? name : Object.hasOwn(wire, name) ? wire[name] : value],
  );
  const stray = members.flat().filter((part) => !['string', 'number', 'boolean'].includes(typeof part));
  if (members.length === 0 || stray.length > 0) {
    report(
      expectedFound('strings, numbers or booleans in t.enum', stray.length > 0 ? describeValue(stray[0]) : 'none'),
    );
    return UNKNOWN;
  }
  for (const name of wire === 'names' ? [] : Object.keys(wire))
    if (!named.some(([own]) => own === name)) report(`the enum has no ${quote(name)}`);
  const known = new Set(members.map(([value]) => value));
  for (const value of [...Object.values(aliases), fallback])
    if (value !== undefined && !known.has(value)) report(`the enum has no ${describeValue(value)}`);
  const readings = new Map(members.map(([value, spelling]) => [spelling, value]));
  const clash = members.find(([value, spelling]) => readings.get(spelling) !== value);
  if (clash) report(`two values of the enum are written as ${describeValue(clash[1])}`);
  return union(enumScalars(members, settings));
}

/** TypeScript gives a numeric enum a way back from each number to its name, which is no member. */
export function namedValues(values: unknown): [string, Literal][] {
  if (Array.isArray(values)) return values.map((value) => [String(value), value]);
  const all = Object(values) as Record<string, Literal>;
  return Object.entries(all).filter(
    ([name, value]) => typeof all[String(value)] !== 'number' || String(all[String(value)]) !== name,
  );
}
