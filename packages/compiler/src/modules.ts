// Which module each unit goes into, and in which order.
import { NamePool, propertyName } from '@treebind/schema';
import { isIdentifier } from './print/code';
import type { References } from './references';
import type { Program, Unit } from './units';

export interface Module {
  /** Its file name without the extension, and the name under which it is imported. */
  readonly name: string;
  readonly units: Unit[];
  /** The modules that import it and that it imports. Their values may not be there yet while it loads. */
  readonly cycle: ReadonlySet<string>;
}

const TAKEN = [
  'index',
  'bindings',
  'schema',
  'support',
  'namespaces',
  'ns',
  't',
  'define',
  'create',
  'custom',
  'without',
  'assign',
  'text',
  'value',
  'values',
  'con',
  'aux',
  'nul',
  'prn',
];

export function modulesOf({ units, prefixes }: Program, references: References): Module[] {
  const uses = new Map(
    units.map((unit) => [unit, [...references.ancestry(unit).slice(1, 2), ...references.usedBy(unit)]]),
  );
  const groups = [...new Set(units.map(({ group }) => group))];
  const reach = new Map(groups.map((group) => [group, new Set([group])]));
  for (const [unit, others] of uses) for (const other of others) reach.get(unit.group)?.add(other.group);
  for (const reached of reach.values())
    for (const group of reached) for (const next of reach.get(group) ?? []) reached.add(next);
  const cycleOf = (group: string): string[] =>
    groups.filter((other) => reach.get(group)?.has(other) && reach.get(other)?.has(group));

  // A class needs its parent while it loads, which no order of loading can promise inside a cycle of modules.
  const homes = new Map(groups.map((group) => [group, group]));
  for (const unit of units) {
    const parent = references.ancestry(unit)[1];
    const cycle = parent && parent.group !== unit.group ? cycleOf(unit.group) : [];
    if (cycle.includes(parent?.group)) for (const group of cycle) homes.set(group, cycle[0]);
  }
  const pool = new NamePool(TAKEN);
  const names = new Map(
    [...new Set(homes.values())].map((group) => [group, pool.claim(shortName(group, prefixes).toLowerCase())]),
  );
  const ordered = inOrder(units, uses, references);
  return [...names].map(([home, name]) => ({
    name,
    units: ordered.filter(({ group }) => homes.get(group) === home),
    cycle: new Set(cycleOf(home).map((group) => names.get(homes.get(group) as string) as string)),
  }));
}

/** The customary prefix of a namespace, or the last word in it or in a package's name. */
export function shortName(group: string, prefixes: Program['prefixes']): string {
  const prefix =
    Object.hasOwn(prefixes, group) && !/^(tns|this|my|ns\d*)$/.test(prefixes[group]) ? prefixes[group] : undefined;
  const words = group
    .split(/[/:#.]/)
    .filter(
      (word) =>
        /^[a-z][a-z-]+\d{0,2}$/i.test(word) && !/^(https?|urn|www|org|com|net|xsd|xml|schemas?|ns)$/i.test(word),
    );
  const name = propertyName(prefix ?? words.at(-1)?.replace(/-\d+$/, '') ?? 'types');
  return isIdentifier(name.toLowerCase()) ? name : `${name}Types`;
}

/** What a unit uses comes before it where that can be, and its parent always. */
function inOrder(units: readonly Unit[], uses: ReadonlyMap<Unit, readonly Unit[]>, references: References): Unit[] {
  const placed = new Set<Unit>();
  const seen = new Set<Unit>();
  for (const first of units) {
    for (const stack = [first]; stack.length > 0; ) {
      const unit = stack[stack.length - 1];
      seen.add(unit);
      const next = uses.get(unit)?.find((other) => !seen.has(other) && uses.has(other));
      if (next) stack.push(next);
      else for (const own of [...references.ancestry(unit).reverse(), stack.pop() as Unit]) placed.add(own);
    }
  }
  return [...placed];
}
