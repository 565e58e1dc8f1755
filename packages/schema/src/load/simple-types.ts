import type { QName } from '@treebind/core';
import { words } from '@treebind/xml';
import { ANY_SIMPLE_TYPE } from '../components/built-ins';
import type { Literal, SimpleType } from '../components/components';
import type { Builder } from './builder';
import type { SourceNode } from './source';

const NOT_FACETS = ['simpleType', 'attribute', 'attributeGroup', 'anyAttribute'];

export function buildSimpleType(node: SourceNode, name: QName | undefined, builder: Builder): SimpleType {
  const step =
    node.child('restriction', 'list', 'union') ?? node.fault('a simple type needs a restriction, a list or a union');
  if (!step) return ANY_SIMPLE_TYPE;
  const own = { name, final: name ? node.derivations('final') : new Set<string>(), source: node };
  const checked = (type: SimpleType): SimpleType => {
    if (type.final.has(step.name)) step.fault(`the type ${type.name?.name} is final for ${step.name}`);
    return type;
  };
  if (step.name === 'restriction')
    return restricted(checked(builder.simple(builder.typeOf(step, 'base'), step)), step, builder, own);
  const base = { ...ANY_SIMPLE_TYPE, ...own, base: ANY_SIMPLE_TYPE, builtIns: [] };
  if (step.name === 'list')
    return { ...base, whiteSpace: 'collapse', item: checked(builder.simple(builder.typeOf(step, 'itemType'), step)) };
  const members = [
    ...words(step.get('memberTypes') ?? '').map((member) => builder.namedType(member, step)),
    ...step.children.map((inner) => builder.type(inner)),
  ];
  return { ...base, members: members.map((member) => checked(builder.simple(member, step))) };
}

/** A type with the facets that stand in a `restriction`. */
export function restricted(
  base: SimpleType,
  step: SourceNode,
  builder: Builder,
  own: Partial<SimpleType> = {},
): SimpleType {
  const facets = new Map<string, Literal[]>();
  for (const node of step.children.filter(({ name }) => !NOT_FACETS.includes(name))) {
    const literals = facets.get(node.name) ?? [];
    literals.push({
      text: node.raw('value') ?? node.fault(`<${node.name}> needs a value`) ?? '',
      resolve: (prefix) => node.resolve(prefix),
    });
    facets.set(node.name, literals);
  }
  const whiteSpace =
    (step.child('whiteSpace')?.get('value') as SimpleType['whiteSpace'] | undefined) ?? base.whiteSpace;
  const type: SimpleType = {
    ...base,
    name: undefined,
    final: new Set(),
    source: step,
    ...own,
    base,
    whiteSpace,
    facets,
  };
  builder.simpleTypes.push(type);
  return type;
}
