import { expectedFound, quote } from '@treebind/core';
import { ANY_SIMPLE_TYPE, ANY_TYPE } from '../components/built-ins';
import type { ComplexType, Derivation, ModelGroup, Particle, SimpleType, Type } from '../components/components';
import { combine } from '../components/relations';
import { attributeSet, wildcard } from './attributes';
import type { Builder } from './builder';
import { restricted } from './simple-types';
import type { SourceNode } from './source';

export function completeComplexType(type: ComplexType, node: SourceNode, builder: Builder): void {
  const content = node.child('simpleContent', 'complexContent');
  const step = content?.child('restriction', 'extension');
  const named = step?.get('base');
  const base = step && named !== undefined ? builder.namedType(named, step) : ANY_TYPE;
  if (content && named === undefined)
    content.fault(`<${content.name}> needs a restriction or an extension with a base`);
  if (base.kind === 'complex') builder.complete(base);
  const derivation = (step?.name ?? 'restriction') as Derivation;
  if (base.final.has(derivation)) step?.fault(`the type ${base.name?.name} is final for ${derivation}`);
  Object.assign(type, {
    base: base === type ? ANY_TYPE : base,
    derivation,
    isAbstract: node.flag('abstract'),
    block: node.derivations('block'),
    final: node.derivations('final'),
  });

  const { uses, any } = attributeSet(step ?? node, builder);
  const inherited = base.kind === 'complex' ? base : undefined;
  type.attributes = new Map(inherited?.attributes);
  for (const [name, use] of uses) {
    if (use) type.attributes.set(name, use);
    else if (derivation === 'restriction') type.attributes.delete(name);
  }
  const baseAny = derivation === 'extension' ? inherited?.anyAttribute : undefined;
  type.anyAttribute = any && baseAny ? combine(any, baseAny, true) : (any ?? baseAny);

  if (step && content?.name === 'simpleContent') {
    type.simpleContent = simpleContent(base, step, builder);
    return;
  }
  const group = (step ?? node).child('sequence', 'choice', 'all', 'group');
  const stated = group && particle(group, builder);
  const own = stated && !isEmpty(group, stated) ? stated : undefined;
  type.isMixed = content?.get('mixed') === undefined ? node.flag('mixed') : content.flag('mixed');
  if (derivation === 'restriction') type.particle = own;
  else if (own)
    type.particle = inherited?.particle
      ? { min: 1, max: 1, term: { kind: 'sequence', particles: [inherited.particle, own] } }
      : own;
  else
    Object.assign(type, {
      particle: inherited?.particle,
      simpleContent: inherited ? inherited.simpleContent : base,
      isMixed: type.isMixed || Boolean(inherited?.isMixed),
    });
}

function simpleContent(base: Type, step: SourceNode, builder: Builder): SimpleType {
  const inherited = base.kind === 'simple' ? base : base.simpleContent;
  if (step.name === 'extension')
    return inherited ?? step.fault('the base of simple content must have simple content') ?? ANY_SIMPLE_TYPE;
  const inner = step.child('simpleType');
  return restricted(inner ? builder.simple(builder.type(inner), step) : (inherited ?? ANY_SIMPLE_TYPE), step, builder);
}

/** A choice of nothing that must occur is not empty: nothing fits it. */
function isEmpty({ name, children }: SourceNode, { min, max }: Particle): boolean {
  return max === 0 || (name !== 'group' && children.length === 0 && (name !== 'choice' || min === 0));
}

function particle(node: SourceNode, builder: Builder): Particle | undefined {
  const [min, max] = [occurs(node, 'minOccurs'), occurs(node, 'maxOccurs')];
  if (min > max) node.fault('minOccurs is above maxOccurs');
  if (node.parent?.name === 'all' && (max > 1 || node.name !== 'element'))
    node.fault('anything but single elements in <all> belongs to XSD 1.1, which is not supported');
  const term = termOf(node, builder);
  return term && { min, max, term, source: node };
}

function termOf(node: SourceNode, builder: Builder): Particle['term'] | undefined {
  const ref = node.get('ref');
  if (node.name === 'any') return wildcard(node);
  if (node.name === 'element') {
    const source = ref === undefined ? node : builder.documents.find('element', ref, node);
    return source && builder.element(source);
  }
  if (node.name === 'group') {
    const source = builder.documents.find('group', ref ?? '', node);
    const inner = source?.child('sequence', 'choice', 'all');
    return source && inner && builder.once(source, () => termOf(inner, builder));
  }
  if (!['sequence', 'choice', 'all'].includes(node.name))
    return node.fault(`<${node.name}> cannot stand in a content model`);
  return {
    kind: node.name as ModelGroup['kind'],
    particles: node.children.flatMap((child) => particle(child, builder) ?? []).filter(({ max }) => max > 0),
  };
}

function occurs(node: SourceNode, name: string): number {
  const text = node.get(name) ?? '1';
  if (text === 'unbounded' && name === 'maxOccurs') return Infinity;
  return /^\+?\d+$/.test(text) ? Number(text) : (node.fault(expectedFound(`a count for ${name}`, quote(text))) ?? 1);
}
