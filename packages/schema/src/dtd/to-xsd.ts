// From the declarations of a DTD to an XSD that accepts the same documents.
import { expectedFound, type Input, type Origin, quote, type XmlElementNode } from '@treebind/core';
import { stringifyXml, XML_NAMESPACE, XSD_NAMESPACE } from '@treebind/xml';
import { attributeNodes, XML_ATTRIBUTES } from './attributes';
import { DtdCursor, type EntityResolver } from './cursor';
import { datatypesOf } from './datatypes';
import {
  type Content,
  type Declarations,
  type ElementDeclaration,
  type Particle,
  type Repeat,
  refuseAt,
} from './declarations';
import { type Namespaces, namespacesOf } from './namespaces';
import { DtdReader } from './read';
import { xs } from './xsd-node';

/** The choice of all declared elements. It is a named group so that it is written once, however many are `ANY`. */
const ANY_GROUP = 'anyElement';

const OCCURRENCES: Record<Repeat, Record<string, string>> = {
  '': {},
  '?': { minOccurs: '0' },
  '*': { minOccurs: '0', maxOccurs: 'unbounded' },
  '+': { maxOccurs: 'unbounded' },
};

/** Turns an external DTD into the text of an XSD 1.0. It reads nothing but what `resolve` gives. */
export function dtdToXsd(content: Input, location: string, resolve: EntityResolver): string {
  const dtd = new DtdReader(new DtdCursor(content, location, resolve)).read();
  return stringifyXml(new SchemaWriter(dtd).schema(), { indent: 2 });
}

class SchemaWriter {
  private readonly dtd: Declarations;
  private readonly namespaces: Namespaces;
  private readonly undeclared = new Set<string>();

  constructor(dtd: Declarations) {
    this.dtd = dtd;
    this.namespaces = namespacesOf(dtd);
  }

  schema(): XmlElementNode {
    const { target } = this.namespaces;
    const elements = [...this.dtd.elements.values()];
    const children = elements.map((element) => this.element(element));
    for (const name of this.undeclared) children.push(xs('element', { name, type: 'xs:string', abstract: 'true' }));
    if (elements.some(({ content }) => content.kind === 'any')) {
      const references = elements.map(({ name }) => xs('element', { ref: name }));
      children.push(xs('group', { name: ANY_GROUP }, [xs('choice', {}, references)]));
    }
    if (elements.some(({ name }) => XML_ATTRIBUTES.some((key) => this.dtd.attributes.get(name)?.has(key))))
      children.unshift(xs('import', { namespace: XML_NAMESPACE }));
    const schema = xs('schema', target ? { targetNamespace: target, elementFormDefault: 'qualified' } : {}, children);
    return { ...schema, namespaces: { xs: XSD_NAMESPACE, ...(target && { '': target }) } };
  }

  private element(element: ElementDeclaration): XmlElementNode {
    const { content, documentation, origin } = element;
    const name = unprefixed(element.name, origin);
    const datatypes = datatypesOf(element, this.dtd);
    const attributes = attributeNodes(this.dtd.attributes.get(name) ?? new Map(), datatypes, this.namespaces);
    const notes = documentation
      ? [xs('annotation', {}, [xs('documentation', {}, [{ kind: 'text', value: documentation }])])]
      : [];
    const textType = `xs:${datatypes.text}`;
    if (content.kind === 'text' && attributes.length === 0) return xs('element', { name, type: textType }, notes);
    const mixed = content.kind === 'mixed' || content.kind === 'any' ? 'true' : undefined;
    const parts =
      content.kind === 'text'
        ? [xs('simpleContent', {}, [xs('extension', { base: textType }, attributes)])]
        : [...this.model(content), ...attributes];
    return xs('element', { name }, [...notes, xs('complexType', { mixed }, parts)]);
  }

  private model(content: Content): XmlElementNode[] {
    if (content.kind === 'any') return [xs('group', { ref: ANY_GROUP, ...OCCURRENCES['*'] })];
    return 'group' in content ? [this.particle(content.group)] : [];
  }

  private particle(particle: Particle): XmlElementNode {
    const occurrences = OCCURRENCES[particle.repeat];
    if (particle.kind !== 'element') {
      const items = particle.items.map((item) => this.particle(item));
      return xs(particle.kind, occurrences, items);
    }
    const ref = unprefixed(particle.name, particle.origin);
    if (!this.dtd.elements.has(ref)) this.undeclared.add(ref);
    return xs('element', { ref, ...occurrences });
  }
}

function unprefixed(name: string, origin: Origin): string {
  if (!name.includes(':')) return name;
  return refuseAt(
    origin,
    `${expectedFound('an element name without a prefix', quote(name))}; give the namespace by a #FIXED xmlns attribute, or use an XSD`,
  );
}
