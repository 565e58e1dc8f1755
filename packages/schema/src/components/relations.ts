// How components stand to each other.
import type { ElementDeclaration, Particle, SimpleType, Type, Wildcard } from './components';

export function allows({ isNegated, namespaces }: Wildcard, namespace: string): boolean {
  return namespaces.includes(namespace) !== isNegated;
}

/** What both allow, or with `either`, what one of them does. It keeps the first one's way of processing. */
export function combine(a: Wildcard, b: Wildcard, either: boolean): Wildcard {
  const isNegated = either ? a.isNegated || b.isNegated : a.isNegated && b.isNegated;
  const isAllowed = (namespace: string): boolean =>
    either ? allows(a, namespace) || allows(b, namespace) : allows(a, namespace) && allows(b, namespace);
  return {
    ...a,
    isNegated,
    namespaces: [...new Set([...a.namespaces, ...b.namespaces])].filter(
      (namespace) => isAllowed(namespace) !== isNegated,
    ),
  };
}

/** Whether a type is another, or derives from it by no step that is blocked. */
export function derives(type: Type, ancestor: Type, blocked: ReadonlySet<string>): boolean {
  if (type === ancestor) return true;
  if (blocked.has(type.kind === 'complex' ? type.derivation : 'restriction')) return false;
  if (type.base && derives(type.base, ancestor, blocked)) return true;
  return ancestor.kind === 'simple' && (ancestor.members ?? []).some((member) => derives(type, member, blocked));
}

/** The derivations that may not stand for an element's own type. */
export function blockedFor({ block, type }: ElementDeclaration): Set<string> {
  return new Set([...block, ...(type.kind === 'complex' ? type.block : [])]);
}

/** Whether a member's type may stand in a substitution group, where the types between the two block as well. */
export function maySubstitute(member: ElementDeclaration, head: ElementDeclaration): boolean {
  const blocked = blockedFor(head);
  for (let step = member.type; step !== head.type && step.base; step = step.base)
    if (step.base.kind === 'complex') for (const derivation of step.base.block) blocked.add(derivation);
  return !head.block.has('substitution') && derives(member.type, head.type, blocked);
}

/** The elements and wildcards in a particle, in order. */
export function leavesOf({ term, max }: Particle): (ElementDeclaration | Wildcard)[] {
  if (max === 0) return [];
  return term.kind === 'element' || term.kind === 'any' ? [term] : term.particles.flatMap(leavesOf);
}

/** A simple type and its bases, the nearest first. */
export function lineage(type: SimpleType): SimpleType[] {
  return type.base?.kind === 'simple' ? [type, ...lineage(type.base)] : [type];
}
