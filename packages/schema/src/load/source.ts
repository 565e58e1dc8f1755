// The elements of a schema document, with their places and the prefixes in scope.
import { type Faults, type Input, lineLocator, type Place, quote, Run, type XmlElementNode } from '@treebind/core';
import { expandedName, htmlHint, readElementNode, XML_NAMESPACE, XmlScanner, XSD_NAMESPACE } from '@treebind/xml';
import { checkKeywords } from './keywords';

const VERSIONING = 'http://www.w3.org/2007/XMLSchema-versioning';
const ELEMENTS_1_1 = [
  'assert',
  'assertion',
  'alternative',
  'openContent',
  'defaultOpenContent',
  'override',
  'explicitTimezone',
];
const ATTRIBUTES_1_1 = [
  'notNamespace',
  'notQName',
  'inheritable',
  'defaultAttributes',
  'defaultAttributesApply',
  'xpathDefaultNamespace',
];
const ELEMENTS = new Set(
  (
    'schema include import redefine element attribute complexType simpleType group attributeGroup notation sequence choice all any anyAttribute ' +
    'simpleContent complexContent restriction extension list union unique key keyref selector field length minLength maxLength pattern ' +
    'enumeration whiteSpace minInclusive maxInclusive minExclusive maxExclusive totalDigits fractionDigits'
  ).split(' '),
);

/** What all the nodes of one document share. */
interface SourceDocument {
  readonly file: string;
  readonly faults: Faults;
  readonly locate: ReturnType<typeof lineLocator>;
  /** The namespace of its components: its own, or that of the document that includes it. */
  targetNamespace: string;
  /** Whether it has none of its own, so that its names without one take the including document's. */
  isChameleon: boolean;
}

export class SourceNode {
  readonly name: string;
  readonly parent: SourceNode | undefined;
  readonly document: SourceDocument;
  readonly children: SourceNode[] = [];
  readonly declared: Record<string, string> | undefined;
  /** Kept only for the compiler. */
  annotation: XmlElementNode | undefined;
  private readonly attributes = new Map<string, string>();
  private readonly offset: number;

  constructor(scanner: XmlScanner, parent: SourceNode | undefined, document: SourceDocument) {
    this.name = scanner.element;
    this.parent = parent;
    this.document = document;
    this.offset = scanner.start;
    this.declared = scanner.attributes.qualified ? scanner.declared() : undefined;
    for (const { name, namespace, value } of scanner.attributes.items.slice(0, scanner.attributes.count)) {
      const isLater =
        namespace === ''
          ? ATTRIBUTES_1_1.includes(name) || (name === 'targetNamespace' && parent)
          : namespace === VERSIONING && (parent || name !== 'minVersion' || Number(value) > 1);
      if (isLater) this.fault(`the attribute ${name} belongs to XSD 1.1, which is not supported`);
      else if (namespace === '') this.attributes.set(name, value);
    }
    if (scanner.namespace === XSD_NAMESPACE) checkKeywords(this, this.attributes);
  }

  get place(): Place {
    return { path: '$', file: this.document.file, ...this.document.locate(this.offset) };
  }

  /** The `schema` element. */
  get root(): SourceNode {
    return this.parent?.root ?? this;
  }

  /** The definition at the top level that it stands in. */
  get definition(): SourceNode {
    return !this.parent || this.parent.name === 'schema' || this.parent.name === 'redefine'
      ? this
      : this.parent.definition;
  }

  /** As it is written, white space and all. */
  raw(name: string): string | undefined {
    return this.attributes.get(name);
  }

  get(name: string): string | undefined {
    return this.attributes.get(name)?.trim();
  }

  flag(name: string): boolean {
    return this.get(name) === 'true' || this.get(name) === '1';
  }

  child(...names: string[]): SourceNode | undefined {
    return this.children.find(({ name }) => names.includes(name));
  }

  resolve(prefix: string): string | undefined {
    if (this.declared && Object.hasOwn(this.declared, prefix)) return this.declared[prefix];
    return this.parent
      ? this.parent.resolve(prefix)
      : prefix === 'xml'
        ? XML_NAMESPACE
        : prefix === ''
          ? ''
          : undefined;
  }

  /** The expanded name of the component that a qualified name refers to. */
  reference(text: string): string {
    const colon = text.indexOf(':');
    const namespace = this.resolve(text.slice(0, Math.max(colon, 0)));
    if (namespace === undefined) this.fault(`the prefix of ${quote(text)} is not declared`);
    const { isChameleon, targetNamespace } = this.document;
    return expandedName({ name: text.slice(colon + 1), namespace: namespace || (isChameleon ? targetNamespace : '') });
  }

  /** The derivations that `block` or `final` lists, here or as the schema's default. */
  derivations(name: 'block' | 'final'): Set<string> {
    const text = this.get(name) ?? this.root.get(`${name}Default`) ?? '';
    return new Set(text === '#all' ? ['extension', 'restriction', 'substitution', 'list', 'union'] : text.split(/\s+/));
  }

  fault(message: string): undefined {
    this.document.faults.add(this.place, message);
  }
}

/** Gives the `schema` element. Undefined after a fault. */
export function parseSource(
  content: Input,
  file: string,
  faults: Faults,
  keepsAnnotations: boolean,
): SourceNode | undefined {
  const run = new Run(undefined, { limits: { depth: 256 } });
  const scanner = XmlScanner.open(content, run);
  const document: SourceDocument = {
    file,
    faults,
    locate: lineLocator(run.source),
    targetNamespace: '',
    isChameleon: false,
  };
  scanner.toRoot();
  const root = new SourceNode(scanner, undefined, document);
  if (!scanner.is('schema', XSD_NAMESPACE))
    return root.fault(
      `expected the root element <schema> of ${XSD_NAMESPACE}, found <${scanner.element}>${htmlHint(run)}`,
    );
  for (let open: SourceNode | undefined = root; open; ) {
    const event = scanner.nextTag();
    if (event === 'end') open = open.parent;
    else if (event === 'text') open.fault(`<${open.name}> cannot hold text`);
    else if (scanner.is('annotation', XSD_NAMESPACE)) {
      if (keepsAnnotations) open.annotation = readElementNode(scanner);
      else scanner.skip();
    } else {
      const node: SourceNode = new SourceNode(scanner, open, document);
      if (scanner.namespace === XSD_NAMESPACE && ELEMENTS.has(node.name)) {
        open.children.push(node);
        open = node;
        continue;
      }
      node.fault(
        ELEMENTS_1_1.includes(node.name)
          ? `<${node.name}> belongs to XSD 1.1, which is not supported`
          : `<${node.name}> is no element of XML Schema`,
      );
      scanner.skip();
    }
  }
  scanner.finish();
  return root;
}
