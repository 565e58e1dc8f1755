import { Binder, type BinderOptions } from '@treebind/binder';
import { describeValue, expectedFound, type Infer, type Input, refuse, rules, type TypeLike } from '@treebind/core';
import { XML_READ_RULES, XML_WRITE_RULES } from '@treebind/xml';
import { CONFIGURATION, type Configuration, STANDARD } from './call';
import type { Context } from './context';

/** Options of binding a document. Those that writing has too hold for writing it back. */
export interface BindOptions extends BinderOptions {
  /** The mappings and the default options to go by. */
  readonly context?: Context;
}

/** A document with a value that stands for all or a part of it. */
export interface BoundDocument<T> {
  /** Edit it, or put another in its place. */
  value: T;
  /** Validates the value, and gives the original text with only its changes made. */
  write(): string;
  /** Does the same, and gives bytes in the original encoding. */
  writeBytes(): Uint8Array;
}

/**
 * Binds a document, or the one element that `select` leads to, so that edits can be written back into its text.
 * @example const document = bindDocument(bytes, Order); document.value.note = 'Rush'; save(document.writeBytes());
 */
export function bindDocument<X extends TypeLike>(input: Input, type: X, options?: BindOptions): BoundDocument<Infer<X>>;
export function bindDocument(input: Input, type?: undefined, options?: BindOptions): BoundDocument<unknown>;
export function bindDocument(input: Input, type?: TypeLike, options?: BindOptions): BoundDocument<unknown> {
  const binder = open(input, type, options, false);
  return bound(binder, binder.values[0], (value) => [value]);
}

/**
 * Binds all elements that `select` leads to as one list, whose items can be edited, added, moved and removed.
 * @example bindAll(bytes, Dependency, { select: 'project/dependencies/dependency' }).value.push(added);
 */
export function bindAll<X extends TypeLike>(
  input: Input,
  type: X,
  options: BindOptions & { readonly select: string },
): BoundDocument<Infer<X>[]>;
export function bindAll(
  input: Input,
  type: undefined,
  options: BindOptions & { readonly select: string },
): BoundDocument<unknown[]>;
export function bindAll(input: Input, type: TypeLike | undefined, options: BindOptions): BoundDocument<unknown[]> {
  if (options?.select === undefined) refuse('usage', 'bindAll needs the select option');
  const binder = open(input, type, options, true);
  return bound(binder, [...binder.values], (list) =>
    Array.isArray(list) ? list : refuse('type', expectedFound('an array', describeValue(list))),
  );
}

function bound<T>(binder: Binder, value: T, partsOf: (value: T) => readonly unknown[]): BoundDocument<T> {
  const document: BoundDocument<T> = {
    value,
    write: () => binder.write(partsOf(document.value)),
    writeBytes: () => binder.writeBytes(partsOf(document.value)),
  };
  return document;
}

function open(input: Input, type: TypeLike | undefined, given: BindOptions | undefined, all: boolean): Binder {
  const configuration = (Object(given?.context)[CONFIGURATION] as Configuration | undefined) ?? STANDARD;
  const options = configuration.options<BindOptions>(given, {
    ...XML_READ_RULES,
    namespaces: XML_WRITE_RULES.namespaces,
    invalidCharacters: XML_WRITE_RULES.invalidCharacters,
    select: rules.text,
    context: new rules.Rule('what createContext gives', (value) => CONFIGURATION in Object(value)),
  });
  const model = configuration.model('xml');
  if (type === undefined && model.sources.classes.size + model.sources.elements.size === 0)
    refuse('usage', 'binding a document needs a type, or a context with classes to pick among');
  return new Binder(model, input, type === undefined ? undefined : model.shapeOf(type), options, all);
}
