// Lets a schema follow a document as it is read or written, in the same pass.
import {
  type Bindings,
  GRAMMAR,
  type Grammar,
  type IssueCode,
  type Model,
  objectOf,
  type QName,
  type Run,
  type Shape,
  type Step,
} from '@treebind/core';
import { expandedName } from '../namespaces';
import type { SchemaOption } from '../options';

/** Where an issue belongs: an offset in the text at the path at hand, or something that knows its own path. */
export type Site = number | ((code: IssueCode, message: string) => unknown);

export interface WatchedAttribute extends Readonly<QName> {
  readonly value: string;
  readonly site: Site;
  /** What it adds to the path of its site. */
  readonly step?: Step;
}

export interface Watcher {
  /** The prefixes of the start tag must still be those in scope. `isExcused` is for one that has had an issue already. */
  start(name: string, namespace: string, attributes: readonly WatchedAttribute[], site: Site, isExcused: boolean): void;
  /** Does what `start` does, if that is sure to find no fault. Tells whether it has. */
  startsPlainly(
    name: string,
    namespace: string,
    attributes: readonly Omit<WatchedAttribute, 'site'>[],
    count: number,
    site: Site,
  ): boolean;
  /** The same for `text` and `end`, with the text in place. */
  endsPlainly(text: string, from: number, to: number): boolean;
  /** Both at once, for an element without attributes. */
  passesLeaf(name: string, namespace: string, text: string, from: number, to: number): boolean;
  text(value: string, site: Site): void;
  end(site: Site): void;
  /** Says that the content of the innermost element has an issue that is reported already. */
  excuse(): void;
  /** Whether white space means anything in the innermost element. */
  readonly heedsSpace: boolean;
  /** A spelling of the innermost element's value that meets its patterns, such as `007` for `7`. */
  respell(text: string): string;
  /** The same for the last attribute of an element that is about to start. */
  respellAttribute(element: Readonly<QName>, attributes: readonly WatchedAttribute[]): string;
}

export interface NameScope {
  resolve(prefix: string): string | undefined;
}

/** Where the watched element stands, if not at the root of a document. */
export interface Standing {
  /** The elements around it, the outermost first. */
  readonly holders?: readonly Readonly<QName>[];
  /** Whether it stands for an object outside of XML, so that its name is only a guess from its class. */
  readonly isNameless?: boolean;
}

export interface XmlGrammar extends Grammar {
  /** `typeName` is that of the root value's class, where the schema has made it. */
  watch(run: Run, names: NameScope, typeName?: string, standing?: Standing): Watcher;
}

export type Watch = (run: Run, names: NameScope) => Watcher;

export function grammarOf(schema: Bindings): XmlGrammar {
  return (schema as Bindings & { [GRAMMAR]: XmlGrammar })[GRAMMAR];
}

/** What validates a document: the call's schema, or the one that its shape or its root element comes from. */
export function watchFor(
  model: Model,
  shape: Shape,
  root: Readonly<QName>,
  { schema }: SchemaOption,
  standing: Standing = {},
): Watch | undefined {
  const own = objectOf(shape)?.schemaType;
  const grammar = (
    schema ? grammarOf(schema) : (own?.grammar ?? model.sources.schemaElements.get(expandedName(root)))
  ) as XmlGrammar | undefined;
  return (
    grammar && ((run, names) => grammar.watch(run, names, grammar === own?.grammar ? own.name : undefined, standing))
  );
}
