// Cuts a content model into properties: a plain one wherever order needs no more, and one ordered list where it does.
import { expandedName } from '@treebind/xml';
import type { ComplexType, ElementDeclaration, Particle, Wildcard } from '../components/components';
import { allows, leavesOf } from '../components/relations';

/** What one property holds. */
export interface Part {
  /** What it is to be named after. */
  readonly name: string;
  /** The particle that it stands for, by which a derived type knows it again. */
  readonly source: object;
  readonly elements: readonly ElementDeclaration[];
  readonly wildcards: readonly Wildcard[];
  /** Whether it is all of the content, in the order of the document. */
  readonly isWhole?: boolean;
  readonly takesText: boolean;
  readonly isList: boolean;
  readonly isRequired: boolean;
}

export function partsOf(type: ComplexType): Part[] {
  const { particle, isMixed } = type;
  const parts = particle ? split(particle, true) : [];
  if (!isMixed && !overlap(parts)) return parts;
  return [
    { ...partOf(particle, true, false), name: 'content', isWhole: true, source: particle ?? type, takesText: isMixed },
  ];
}

function split(particle: Particle, isRequired: boolean): Part[] {
  const { term, min, max } = particle;
  if (max > 1 || !('particles' in term)) {
    const part = partOf(particle, max > 1, isRequired && min > 0);
    return part.elements.length + part.wildcards.length > 0 ? [part] : [];
  }
  return term.particles.flatMap((inner) =>
    split(inner, isRequired && min > 0 && (term.kind !== 'choice' || term.particles.length === 1)),
  );
}

export function partOf(particle: Particle | undefined, isList: boolean, isRequired: boolean): Part {
  const leaves = particle ? leavesOf(particle) : [];
  const heads = leaves.filter((leaf) => leaf.kind === 'element');
  const members = heads.flatMap((head) => [head, ...head.substitutes.values()]).filter(({ isAbstract }) => !isAbstract);
  const elements = [...new Map(members.map((element) => [expandedName(element), element])).values()];
  const names = [...new Set(leaves.map((leaf) => (leaf.kind === 'element' ? leaf.name : 'any')))];
  const name = names.length > 3 ? 'items' : names.join(particle?.term.kind === 'sequence' ? '-and-' : '-or-');
  return {
    name,
    source: particle ?? {},
    elements,
    wildcards: leaves.filter((leaf) => leaf.kind === 'any'),
    takesText: false,
    isList,
    isRequired,
  };
}

/** Whether an element could belong to two parts, so that only its position would tell which. */
function overlap(parts: readonly Part[]): boolean {
  const names = parts.flatMap(({ elements }) => elements.map(expandedName));
  const wild = parts.filter(({ wildcards }) => wildcards.length > 0);
  const isWild = (part: Part): boolean =>
    part !== wild[0] && part.elements.some(({ namespace }) => wild[0].wildcards.some((any) => allows(any, namespace)));
  return new Set(names).size < names.length || wild.length > 1 || (wild.length === 1 && parts.some(isWild));
}
