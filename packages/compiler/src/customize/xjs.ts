// The binding schemas of JAXB 0.21, which customise the binding of a DTD.
import { javaTypeExpression } from '@treebind/bindings';
import { quote, scalars, suggest, type TypeNode } from '@treebind/core';
import {
  type ComplexType,
  complexType,
  type ElementDeclaration,
  leavesOf,
  type Part,
  type Particle,
  partOf,
  propertyName,
  type Schema,
} from '@treebind/schema';
import { nodeOf } from '../references';
import type { Customizations } from './customizations';
import type { Tag } from './tags';

type Conversions = ReadonlyMap<string, TypeNode>;

const WIRES: Record<string, TypeNode> = {
  preserve: scalars.string,
  normalize: scalars.normalizedString,
  collapse: scalars.token,
};

export function applyXjs(root: Tag, schema: Schema, custom: Customizations): void {
  const elements = new Map([...schema.elements.values()].map((element) => [element.name, element]));
  const group = [...elements.values()][0]?.namespace ?? '';
  root.accept('version');
  for (const options of root.all('options')) {
    options.accept('default-reference-collection-type');
    const name = options.get('package')?.replace(/^.*\./, '');
    if (name) custom.modules[group] = name;
  }
  const conversions = conversionsIn(root, new Map(), group, custom);
  for (const tag of root.all('element')) {
    const name = tag.need('name');
    const element = elements.get(name);
    if (!element) tag.fault(`the schema has no element ${quote(name)}${suggest(name, elements.keys())}`);
    else if (tag.need('type') === 'class')
      applyClass(tag, classOf(element, schema), conversionsIn(tag, conversions, group, custom), custom);
    else if (element.type.kind === 'complex')
      tag.fault(`<${name}> has attributes or elements, so it cannot be a value`);
    else convert(tag, element, conversions, custom);
  }
  for (const tag of root.all('interface'))
    custom.declaredInterfaces.push({
      kind: 'interface',
      name: tag.need('name'),
      group,
      members: tag.list('members'),
      keys: tag.list('properties').map(propertyName),
      tag,
    });
}

function conversionsIn(holder: Tag, outer: Conversions, group: string, custom: Customizations): Conversions {
  const conversions = new Map(outer);
  for (const tag of holder.all('conversion', 'enumeration')) {
    const name = tag.need('name');
    if (tag.name === 'enumeration') {
      const node: TypeNode = { kind: 'enum', values: tag.list('members') };
      custom.named.set(node, { kind: 'type', name, group, node, members: new Map() });
      conversions.set(name, node);
    } else
      conversions.set(
        name,
        custom.conversion(tag, group, {
          name,
          type: tag.get('type') ?? name,
          parse: tag.get('parse'),
          print: tag.get('print'),
          wire: WIRES[tag.get('whitespace') ?? ''],
        }),
      );
  }
  return conversions;
}

function convert(
  tag: Tag,
  { source }: Pick<ElementDeclaration, 'source'>,
  conversions: Conversions,
  custom: Customizations,
): void {
  const name = tag.get('convert');
  const builtIn = name && javaTypeExpression(name);
  const node = conversions.get(name as string) ?? (builtIn ? nodeOf(builtIn) : undefined);
  if (node) custom.conversions.set(source, node);
  else if (name !== undefined) tag.fault(`there is no conversion ${quote(name)}${suggest(name, conversions.keys())}`);
}

/** An element with only text is a value, unless it is asked to be a class. */
function classOf(element: ElementDeclaration, schema: Schema): ComplexType {
  const { type, source } = element;
  if (type.kind === 'complex') return type;
  element.type = complexType(undefined, { element, source, base: type, derivation: 'extension', simpleContent: type });
  (schema.complexTypes as ComplexType[]).push(element.type);
  return element.type;
}

function applyClass(tag: Tag, type: ComplexType, conversions: Conversions, custom: Customizations): void {
  tag.accept('root');
  const name = tag.get('class');
  if (name) custom.classNames.set(type.source, name);
  for (const attribute of tag.all('attribute')) {
    const wanted = attribute.need('name').replace(/^xml:/, '');
    const use =
      [...type.attributes.values()].find((own) => own.name === wanted) ??
      attribute.fault(`<${type.element?.name}> has no attribute ${quote(wanted)}`);
    const key = attribute.get('property');
    attribute.accept('collection');
    if (use && key) custom.propertyNames.set(use.source, propertyName(key));
    if (use) convert(attribute, use, conversions, custom);
  }
  for (const content of tag.all('content')) applyContent(content, type, custom);
  const constructors = tag.all('constructor');
  const lists = constructors.map((own) => own.list('properties').map(propertyName));
  custom.constructors.set(type, lists);
  custom.checks.push((classes) => {
    const keys = classes.find((unit) => unit.constructors === lists)?.fields.map(({ key }) => key) ?? [];
    for (const [at, list] of lists.entries()) {
      const lacking = list.find((key) => !keys.includes(key));
      if (lacking) constructors[at].fault(`the class has no property ${quote(lacking)}${suggest(lacking, keys)}`);
      if (lists.findIndex(({ length }) => length === list.length) < at)
        constructors[at].fault('another constructor has as many parameters, and TypeScript could not tell them apart');
    }
  });
}

function applyContent(content: Tag, type: ComplexType, custom: Customizations): void {
  const nameOf = (tag: Tag, usual?: string): string => {
    tag.accept('collection', 'supertype');
    return tag.get('property') ?? usual ?? tag.need('property');
  };
  const { particle, isMixed, simpleContent } = type;
  if (content.get('property') !== undefined || content.children.length === 0) {
    if (simpleContent) custom.propertyNames.set(type, propertyName(nameOf(content, 'value')));
    else
      custom.parts.set(type, [
        { ...partOf(particle, true, false), name: nameOf(content), source: type, takesText: isMixed },
      ]);
    return;
  }
  const pending = particle ? components(particle) : [];
  const parts = content.all('element-ref', 'choice', 'sequence', 'rest').flatMap((tag): Part[] => {
    const covered =
      tag.name === 'rest'
        ? { min: 1, max: 1, term: { kind: 'sequence' as const, particles: pending.splice(0) } }
        : pending.shift();
    const term = covered?.term;
    const wanted = tag.name === 'element-ref' ? tag.need('name') : undefined;
    if (
      !covered ||
      isMixed ||
      (term?.kind === 'element' ? term.name !== wanted : tag.name !== 'rest' && term?.kind !== tag.name)
    ) {
      return tag.fault(`<${tag.name}> does not match the content model, which has ${describe(covered)} here`) ?? [];
    }
    const name = nameOf(tag, wanted);
    const isList = tag.name === 'rest' || tag.get('collection') !== undefined || mayRepeat(covered);
    return leavesOf(covered).length > 0 ? [{ ...partOf(covered, isList, !mayBeEmpty(covered)), name }] : [];
  });
  if (pending.length > 0) content.fault(`nothing covers ${describe(pending[0])} of the content model; end with <rest>`);
  const names = parts.flatMap(({ elements }) => elements.map(({ name }) => name));
  const twin = names.find((name, at) => names.indexOf(name) < at);
  if (twin) content.fault(`<${twin}> would belong to two properties; cover both with one <rest>`);
  custom.parts.set(type, parts);
}

/** The particles of the outermost sequence. */
function components(particle: Particle): Particle[] {
  const { term, min, max } = particle;
  return term.kind === 'sequence' && min === 1 && max === 1 ? [...term.particles] : [particle];
}

function mayRepeat({ term, max }: Particle): boolean {
  return (
    max > 1 ||
    ('particles' in term && ((term.kind !== 'choice' && term.particles.length > 1) || term.particles.some(mayRepeat)))
  );
}

function mayBeEmpty({ term, min }: Particle): boolean {
  return min === 0 || ('particles' in term && term.particles[term.kind === 'choice' ? 'some' : 'every'](mayBeEmpty));
}

function describe(particle: Particle | undefined): string {
  return particle
    ? particle.term.kind === 'element'
      ? `<${particle.term.name}>`
      : `a ${particle.term.kind}`
    : 'nothing more';
}
