import { quote, refuse, suggest } from '@treebind/core';
import { XSD_NAMESPACE } from '@treebind/xml';
import { References } from './references';
import type { Program, Unit } from './units';

/** Without roots, only the built-in types that nothing uses go. */
export function pruned(program: Program, roots: readonly string[] | undefined): Program {
  const references = new References(program);
  const { units } = program;
  const localName = (name: string): string => name.replace(/^\{.*\}/s, '');
  const rootOf = (unit: Unit): string | undefined =>
    unit.kind === 'class' && unit.locator === undefined ? (unit.settings.xml as { root?: string })?.root : undefined;
  const known = [...program.elements.keys(), ...units.flatMap((unit) => rootOf(unit) ?? [])];
  const isWanted = (name: string): boolean => !roots || roots.includes(name) || roots.includes(localName(name));
  for (const root of roots ?? []) {
    if (!known.some((name) => name === root || localName(name) === root))
      refuse('usage', `there is no root element ${quote(root)}${suggest(root, known.map(localName))}`);
  }
  const elements = new Map([...program.elements].filter(([name]) => isWanted(name)));
  const start = units.filter((unit) =>
    roots ? rootOf(unit) && isWanted(rootOf(unit) as string) : unit.group !== XSD_NAMESPACE,
  );

  const children = new Map<string | undefined, Unit[]>();
  for (const unit of units)
    if (unit.kind === 'class') children.set(unit.parent, [...(children.get(unit.parent) ?? []), unit]);
  // A document may put a subtype wherever a class is used, but not where it is merely extended.
  const used = references.within([...elements.values()], new Set(start), 'type');
  const kept = new Set<Unit>();
  for (const unit of used) {
    for (const child of children.get(unit.name) ?? []) used.add(child);
    for (const own of [unit, ...references.ancestry(unit)]) {
      if (!kept.has(own)) for (const other of references.usedBy(own)) used.add(other);
      kept.add(own);
    }
  }
  return { ...program, elements, units: units.filter((unit) => kept.has(unit) || unit.kind === 'interface') };
}
