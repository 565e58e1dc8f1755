// Which part of a layout a step of a path names.
import { oneOf, type QName, quote, refuse } from '@treebind/core';
import type { Group } from '../layout/layout';
import type { PathStep } from '../layout/paths';
import type { Slot } from '../layout/slots';
import { expandedName, sameName } from '../namespaces';
import type { Filter, QueryName, QueryStep } from './parse';

/** Something in an element that a step can name. */
interface Target {
  readonly kind: QueryStep['kind'];
  readonly node: Slot | Group;
  readonly step?: PathStep;
  readonly option?: number | 'text';
}

/** A target, with the predicates of the step that its mapping does not account for. */
export interface Match extends Target {
  readonly filters: readonly Filter[];
  readonly position: number | undefined;
}

/** Getting never sees an input-only property. Setting sees an output-only one last, to refuse it by name. */
export function targetsIn(group: Group, sets: boolean): Target[] {
  const nodes = [...group.attributes, ...group.children];
  const serves = (node: Slot | Group): boolean => node.kind === 'group' || node.property[sets ? 'reads' : 'writes'];
  return [...nodes.filter(serves), ...nodes.filter((node) => sets && !serves(node))].flatMap((node): Target[] => {
    if (node.kind === 'group') return [{ kind: 'element', node, step: node.step }];
    if (node.kind === 'text') return [{ kind: 'text', node }];
    const kind = node.kind === 'attribute' ? 'attribute' : 'element';
    const named = node.steps.flatMap((written, index) =>
      [written, ...(sets ? node.readSteps[index] : [])].map(
        (step): Target => ({ kind, node, step, option: node.choice && index }),
      ),
    );
    return node.choice?.text ? [...named, { kind: 'text', node, option: 'text' }] : named;
  });
}

export function hasName(wanted: QueryName, { name, namespace }: Readonly<QName>): boolean {
  return wanted.name === name && (wanted.namespace ?? namespace) === namespace;
}

/** `home` is the namespace that an unprefixed element means where the mapping has its name in several. */
export function matchStep(targets: readonly Target[], wanted: QueryStep, home: string): Match | undefined {
  const named = targets.filter(({ kind, step }) => kind === wanted.kind && (!step || hasName(wanted.name, step.name)));
  const matches = named.flatMap((target) => matchPredicates(target, wanted, named) ?? []);
  const exact = matches.filter(({ step }) => step?.where || step?.position);
  const best = exact.length > 0 ? exact : matches;
  const names = [...new Set(best.map(({ step }) => (step ? expandedName(step.name) : '')))];
  if (names.length < 2) return best[0];
  return (
    best.find(({ step }) => step?.name.namespace === (wanted.kind === 'attribute' ? '' : home)) ??
    refuse('usage', `the step ${quote(wanted.text)} could be ${oneOf(names)}; give it a prefix`)
  );
}

function matchPredicates(
  target: Target,
  { filters, position }: QueryStep,
  named: readonly Target[],
): Match | undefined {
  const { step } = target;
  if (step?.position) return step.position === position ? { ...target, filters, position: undefined } : undefined;
  if (step?.where) {
    const { name, value } = step.where;
    const others = filters.filter((filter) => !hasName(filter.name, name) || filter.value !== value);
    return others.length < filters.length ? { ...target, filters: others, position } : undefined;
  }
  if (!step || position === undefined || filters.length > 0) return { ...target, filters, position };
  // Elements that the mapping has at fixed positions come before the others of their name.
  const taken = Math.max(
    ...named.map((other) => (other.step && sameName(other.step.name, step.name) && other.step.position) || 0),
  );
  return position > taken ? { ...target, filters, position: position - taken } : undefined;
}

/** A target as a path would name it. */
export function spellTarget({ kind, step }: Target, withNamespace: boolean): string {
  if (!step) return 'text()';
  const { name, position, where } = step;
  const predicate = position ? `[${position}]` : where ? `[@${where.name.name}='${where.value}']` : '';
  return (kind === 'attribute' ? '@' : '') + (withNamespace ? expandedName(name) : name.name) + predicate;
}
