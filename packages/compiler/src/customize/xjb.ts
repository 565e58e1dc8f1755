// The binding files of JAXB 2 and later, which customise the binding of an XSD.
import { quote } from '@treebind/core';
import { propertyName, type SourceNode } from '@treebind/schema';
import { expandedName } from '@treebind/xml';
import type { Customizations } from './customizations';
import type { Tag } from './tags';

const STEP = /(\/{0,2})\s*(\.|\*|(?:[\w.-]+:)?[\w.-]+)\s*((?:\[(?:[^\]'"]|'[^']*'|"[^"]*")*\]\s*)*)/y;
const TEST = /\[\s*(?:(\d+)|@([\w-]+)\s*=\s*(?:'([^']*)'|"([^"]*)"))\s*\]\s*/y;

export function isJaxb(namespace: string): boolean {
  return /^https?:\/\/(java\.sun\.com|jakarta\.ee)\/xml\/ns\/jaxb$/.test(namespace);
}

/** `roots` are the `schema` elements of all documents. */
export function applyXjb(
  tag: Tag,
  roots: readonly SourceNode[],
  custom: Customizations,
  outer: readonly SourceNode[] = roots,
): void {
  tag.accept('version', 'multiple');
  const [location, path] = [tag.get('schemaLocation'), tag.get('node')];
  const documents = location === undefined || location === '*' ? outer : documentsAt(location, roots);
  const nodes = path === undefined ? documents : select(path, documents, tag);
  if (nodes.length === 0 && tag.get('required') !== 'false')
    tag.fault(
      documents.length > 0
        ? `the path ${quote(path ?? '')} finds nothing in the schema`
        : `${quote(location ?? '')} is none of the schema's documents`,
    );
  for (const inner of tag.all('bindings')) if (nodes.length > 0) applyXjb(inner, roots, custom, nodes);
  for (const global of tag.all('globalBindings')) {
    for (const conversion of global.all('javaType')) {
      const [name, prefix = ''] = conversion.need('xmlType').split(':').reverse();
      custom.conversions.set(
        expandedName({ name, namespace: conversion.prefixes[prefix] ?? '' }),
        conversionOf(conversion, roots[0], custom),
      );
    }
  }
  for (const node of nodes) applyTo(node, tag, custom);
}

function applyTo(node: SourceNode, tag: Tag, custom: Customizations): void {
  for (const own of tag.all('schemaBindings').flatMap((settings) => settings.all('package')))
    custom.modules[node.document.targetNamespace] = own.need('name').replace(/^.*\./, '');
  for (const own of tag.all('class')) {
    const type = node.name === 'complexType' ? node : node.child('complexType');
    if (type && own.get('name')) custom.classNames.set(type, own.need('name'));
    else own.warn('only a complex type, or an element that has one inside it, can be given the name of a class');
  }
  for (const own of tag.all('property')) {
    if (own.get('name'))
      custom.propertyNames.set(
        node,
        own
          .need('name')
          .replace(/^\p{Lu}(?!\p{Lu})/u, (first) => first.toLowerCase())
          .replace(/^.*\P{ID_Continue}.*$/u, propertyName),
      );
    for (const conversion of own.all('baseType').flatMap((base) => base.all('javaType')))
      custom.conversions.set(node, conversionOf(conversion, node, custom));
  }
  for (const own of tag.all('javaType')) custom.conversions.set(node, conversionOf(own, node, custom));
  for (const own of tag.all('typesafeEnumClass')) {
    const members = own
      .all('typesafeEnumMember')
      .map((member): [string, string] => [member.need('value'), member.need('name')]);
    const type = node.child('simpleType') ?? node;
    custom.enumerations.set(type, {
      name: own.get('name'),
      members: new Map([...(custom.enumerations.get(type)?.members ?? []), ...members]),
    });
  }
  for (const own of tag.all('typesafeEnumMember')) {
    const type = node.parent?.parent;
    const known = custom.enumerations.get(type);
    custom.enumerations.set(type, {
      name: known?.name,
      members: new Map(known?.members).set(node.raw('value') ?? '', own.need('name')),
    });
  }
}

function conversionOf(tag: Tag, node: SourceNode, custom: Customizations): ReturnType<Customizations['conversion']> {
  const type = tag.need('name');
  return custom.conversion(tag, node.document.targetNamespace, {
    name: `${type}Conversion`,
    type,
    parse: tag.get('parseMethod'),
    print: tag.get('printMethod'),
  });
}

/** Those whose locations end in the most steps of this one. */
function documentsAt(location: string, roots: readonly SourceNode[]): SourceNode[] {
  const stepsOf = (path: string): string[] => path.split(/[\\/]/).reverse();
  const wanted = stepsOf(location);
  const shared = roots.map(({ document }) =>
    [...stepsOf(document.file), undefined].findIndex((step, at) => step === undefined || step !== wanted[at]),
  );
  return roots.filter((_, at) => shared[at] > 0 && shared[at] === Math.max(...shared));
}

/** The part of XPath that such files use: steps by name, with tests of an attribute or a position. */
function select(path: string, from: readonly SourceNode[], tag: Tag): readonly SourceNode[] {
  const below = (node: SourceNode): SourceNode[] => [node, ...node.children.flatMap(below)];
  let nodes = from;
  for (let at = 0; at < path.length; ) {
    STEP.lastIndex = at;
    const [whole, axis, step, tests] = STEP.exec(path) ?? [];
    if (whole === undefined || tests.replace(new RegExp(TEST, 'g'), ''))
      return (
        tag.fault(`expected a step such as xs:element[@name='a'] in the path, found ${quote(path.slice(at))}`) ?? []
      );
    const tops = at === 0 && axis ? nodes.map(({ root }) => [root]) : undefined;
    const origins = tops?.flat() ?? nodes;
    const lists =
      step === '.'
        ? [nodes]
        : [
            ...(tops ?? []),
            ...(axis === '//' ? origins.flatMap(below) : tops ? [] : origins).map(({ children }) => children),
          ];
    nodes = [...new Set(lists.flatMap((list) => matching(list, step, tests)))];
    at += whole.length;
  }
  return nodes;
}

function matching(nodes: readonly SourceNode[], step: string, tests: string): readonly SourceNode[] {
  let found = nodes.filter(({ name }) => step === '.' || step === '*' || name === step.replace(/^.*:/, ''));
  for (const [, position, attribute, single, double] of tests.matchAll(new RegExp(TEST, 'g'))) {
    found = found.filter((node, at) =>
      position ? at + 1 === Number(position) : node.get(attribute) === (single ?? double),
    );
  }
  return found;
}
