// From the nodes of a schema's documents to its components.
import type { QName } from '@treebind/core';
import { expandedName } from '@treebind/xml';
import { ANY_SIMPLE_TYPE, ANY_TYPE, builtInTypes, complexType } from '../components/built-ins';
import type { ComplexType, ElementDeclaration, Schema, SimpleType, Type } from '../components/components';
import { derives, maySubstitute } from '../components/relations';
import { attributeDeclaration, nameByForm, valueConstraint } from './attributes';
import { completeComplexType } from './complex-types';
import { identityConstraints } from './constraints';
import type { Documents } from './documents';
import { buildSimpleType } from './simple-types';
import type { SourceNode } from './source';

export class Builder {
  readonly documents: Documents;
  /** All that were built, so that their facets can be checked. */
  readonly simpleTypes: SimpleType[] = [];
  private readonly builtIns = builtInTypes();
  private readonly types = new Map<SourceNode, Type>();
  private readonly elements = new Map<SourceNode, ElementDeclaration>();
  private readonly heads = new Map<ElementDeclaration, ElementDeclaration>();
  /** A complex type exists before its content, which may hold it. Only its base must be complete first. */
  private readonly incomplete = new Map<ComplexType, SourceNode>();
  private readonly underway = new Set<SourceNode>();
  private readonly complexTypes: ComplexType[] = [ANY_TYPE];

  constructor(documents: Documents) {
    this.documents = documents;
  }

  build(): Schema {
    const all = <T>(space: 'type' | 'element' | 'attribute', build: (node: SourceNode) => T): [string, T][] =>
      [...this.documents.all(space)].map(([name, node]) => [name, build(node)]);
    const elements = new Map(all('element', (node) => this.element(node)));
    const types = new Map([...this.builtIns, ...all('type', (node) => this.type(node))]);
    const attributes = new Map(all('attribute', (node) => attributeDeclaration(node, this)));
    for (const type of this.incomplete.keys()) this.complete(type);
    for (const [node, element] of this.elements) this.joinGroups(element, node);
    return { elements, types, attributes, complexTypes: this.complexTypes, prefixes: this.documents.prefixes };
  }

  /** The type that an attribute of a node names, or else the one that stands inside the node. */
  typeOf(node: SourceNode, attribute: string, element?: ElementDeclaration): Type | undefined {
    const [name, inner] = [node.get(attribute), node.child('simpleType', 'complexType')];
    return name === undefined ? inner && this.type(inner, element) : this.namedType(name, node);
  }

  namedType(name: string, from: SourceNode): Type {
    const builtIn = this.builtIns.get(from.reference(name));
    const node = builtIn ? undefined : this.documents.find('type', name, from);
    return builtIn ?? (node ? this.type(node) : ANY_SIMPLE_TYPE);
  }

  simple(type: Type | undefined, from: SourceNode): SimpleType {
    if (type?.kind === 'complex') from.fault('expected a simple type, found a complex one');
    return type?.kind === 'simple' ? type : ANY_SIMPLE_TYPE;
  }

  type(node: SourceNode, element?: ElementDeclaration): Type {
    const known = this.types.get(node);
    if (known) return known;
    const name = node.definition === node ? globalName(node) : undefined;
    const type =
      node.name === 'complexType'
        ? complexType(name, { element, source: node })
        : (this.once(node, () => buildSimpleType(node, name, this)) ?? ANY_SIMPLE_TYPE);
    this.types.set(node, type);
    if (type.kind === 'complex') this.incomplete.set(type, node);
    return type;
  }

  complete(type: ComplexType): void {
    const node = this.incomplete.get(type);
    if (!node) return;
    this.once(node, () => {
      completeComplexType(type, node, this);
      this.incomplete.delete(type);
      this.complexTypes.push(type);
    });
  }

  /** Builds something from a definition, unless that leads back to itself. */
  once<T>(node: SourceNode, build: () => T): T | undefined {
    if (this.underway.has(node) || this.underway.size > 200)
      return node.fault(
        `the definition of ${node.get('name') ?? 'this type'} depends on itself, or on too long a chain of others`,
      );
    this.underway.add(node);
    const result = build();
    this.underway.delete(node);
    return result;
  }

  element(node: SourceNode): ElementDeclaration {
    const known = this.elements.get(node);
    if (known) return known;
    const isGlobal = node.definition === node;
    const element: ElementDeclaration = {
      kind: 'element',
      ...nameByForm(node, 'elementFormDefault'),
      source: node,
      isGlobal,
      owner: isGlobal ? undefined : node.definition.get('name'),
      type: ANY_TYPE,
      isNillable: node.flag('nillable'),
      isAbstract: node.flag('abstract'),
      block: node.derivations('block'),
      value: valueConstraint(node),
      constraints: identityConstraints(node),
      substitutes: new Map(),
    };
    this.elements.set(node, element);
    const group = node.get('substitutionGroup');
    const headNode = group === undefined ? undefined : this.documents.find('element', group, node);
    const head = headNode && this.element(headNode);
    if (head) this.heads.set(element, head);
    element.type = this.typeOf(node, 'type', element) ?? head?.type ?? ANY_TYPE;
    return element;
  }

  private joinGroups(element: ElementDeclaration, node: SourceNode): void {
    const name = expandedName(element);
    element.substitutes.set(name, element);
    const seen = new Set([element]);
    for (let head = this.heads.get(element); head; head = this.heads.get(head)) {
      if (seen.has(head)) {
        node.fault(`the substitution group of ${element.name} leads in a circle`);
        return;
      }
      const final = this.documents.all('element').get(expandedName(head))?.derivations('final');
      if (seen.size === 1 && final && !derives(element.type, head.type, final))
        node.fault(`the type of ${element.name} may not stand for that of ${head.name}`);
      if (maySubstitute(element, head)) head.substitutes.set(name, element);
      seen.add(head);
    }
  }
}

function globalName(node: SourceNode): QName {
  return { name: node.get('name') ?? '', namespace: node.document.targetNamespace };
}
