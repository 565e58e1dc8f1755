// Building nodes from another library's tree, which nothing has checked.
import {
  describeValue,
  expectedFound,
  type IssueCode,
  isLocalName,
  type Limits,
  overLimit,
  quote,
  Run,
  refuse,
  type XmlAttributeNode,
  type XmlDocumentNode,
  type XmlElementNode,
  type XmlNode,
} from '@treebind/core';
import { isBlank } from '../characters';
import { Scope } from '../namespaces';
import { prefixFault } from '../print/names';

/** A name with its prefix. Where the tree does not tell its namespace, the prefix does. */
export interface Named {
  readonly qualified: unknown;
  readonly namespace?: string;
}

export interface Tag extends Named {
  readonly attributes: readonly (Named & { readonly value: string })[];
}

interface Frame {
  readonly source: unknown;
  readonly name: string;
  readonly pending: ArrayLike<unknown>;
  readonly children: XmlNode[];
  readonly scopeSize: number;
  next: number;
}

export class NodeBuilder {
  readonly scope = new Scope();
  private readonly frames: Frame[] = [];
  private readonly holders = new Set<unknown>();
  private readonly maxDepth: number;

  constructor(limits: Limits | undefined) {
    this.maxDepth = new Run('xml', { limits }).maxDepth;
  }

  /** Has `visit` deal with each node in document order. It keeps its own stack, so no depth overflows the engine's. */
  document(tops: ArrayLike<unknown>, visit: (source: unknown) => void): XmlDocumentNode {
    const { frames, scope } = this;
    const all: XmlNode[] = [];
    frames.push({ source: tops, name: '', pending: tops, children: all, scopeSize: 0, next: 0 });
    while (frames.length > 0) {
      const frame = frames[frames.length - 1];
      if (frame.next < frame.pending.length) visit(frame.pending[frame.next++]);
      else {
        frames.pop();
        this.holders.delete(frame.source);
        scope.restore(frame.scopeSize);
      }
    }
    const children = all.filter((node) =>
      node.kind === 'instruction' ? node.target !== 'xml' : node.kind !== 'text' || !isBlank(node.value),
    );
    const content = children.filter(({ kind }) => kind !== 'comment' && kind !== 'instruction');
    if (content.length !== 1 || content[0].kind !== 'element')
      refuse('syntax', 'a document needs exactly one element, and no text beside it');
    return { kind: 'document', children: children as XmlDocumentNode['children'], root: content[0] };
  }

  add(node: XmlNode): void {
    this.frames[this.frames.length - 1].children.push(node);
  }

  /** Adds an element, whose `pending` children are visited next. */
  open(source: unknown, tag: Tag, pending: ArrayLike<unknown>): void {
    const { frames, scope } = this;
    if (this.holders.has(source)) this.fail('cycle', 'expected a tree, found an element inside itself');
    if (frames.length > this.maxDepth) this.fail('limit', overLimit('nesting', 'depth', this.maxDepth));
    const scopeSize = scope.declarations.length;
    const attributes = this.declare(tag).map(
      (attribute): XmlAttributeNode => ({ ...this.resolve(attribute, true), value: attribute.value }),
    );
    const node: XmlElementNode = { kind: 'element', ...this.resolve(tag, false), attributes, children: [] };
    // The outermost element also gets what was declared around it.
    const namespaces = scope.declared(frames.length > 1 ? scopeSize : 0);
    if (Object.keys(namespaces).length > 0) node.namespaces = namespaces;
    this.add(node);
    this.holders.add(source);
    frames.push({ source, name: tag.qualified as string, pending, children: node.children, scopeSize, next: 0 });
  }

  /** Brings into scope what a tag declares and what its names imply. Gives its other attributes. */
  declare(tag: Tag): Tag['attributes'] {
    const { scope } = this;
    const bind = (prefix: string, namespace: string): void => {
      const fault = prefixFault(prefix, namespace);
      if (fault) this.fail('syntax', fault);
      scope.declare(prefix, namespace);
    };
    const others = tag.attributes.filter((attribute) => {
      const [prefix, name] = this.split(attribute);
      const declares = (prefix || name) === 'xmlns';
      if (declares) bind(prefix && name, attribute.value);
      return !declares;
    });
    const [own] = this.split(tag);
    if (tag.namespace !== undefined && scope.resolve(own) !== tag.namespace) bind(own, tag.namespace);
    for (const attribute of others) {
      const [prefix] = this.split(attribute);
      if (attribute.namespace && scope.resolve(prefix) === undefined) bind(prefix, attribute.namespace);
    }
    return others;
  }

  mismatch(expected: string, value: unknown, hint = ''): never {
    return this.fail('type', expectedFound(expected, describeValue(value)) + hint);
  }

  private fail(code: IssueCode, message: string): never {
    const { frames } = this;
    const names = frames.map(({ name }) => name);
    if (names.length > 12) names.splice(6, names.length - 12, '…');
    const place = frames.length > 0 ? `node ${frames[frames.length - 1].next} of ${names.join('/') || '/'}` : 'the top';
    return refuse(code, `at ${place}: ${message}`);
  }

  private split({ qualified }: Named): [prefix: string, name: string] {
    const parts = typeof qualified === 'string' ? qualified.split(':') : [qualified];
    if (parts.length > 2 || !parts.every(isLocalName)) this.mismatch('an XML name', qualified);
    return (parts.length === 2 ? parts : ['', parts[0]]) as [string, string];
  }

  private resolve(named: Named, isAttribute: boolean): Omit<XmlAttributeNode, 'value'> {
    const [prefix, name] = this.split(named);
    const namespace =
      named.namespace ??
      (isAttribute && !prefix ? '' : this.scope.resolve(prefix)) ??
      this.fail('syntax', `the prefix of ${quote(`${prefix}:${name}`)} is not declared`);
    return prefix ? { name, namespace, prefix } : { name, namespace };
  }
}
