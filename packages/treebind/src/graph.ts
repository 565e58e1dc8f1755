import {
  BindingError,
  CALL_RULES,
  type CallOptions,
  type Class,
  type Input,
  inView,
  type Model,
  REFERENCES_RULE,
  rules,
  type Shape,
  type TypeLike,
  UNKNOWN,
  VIEW_RULE,
  type ViewOption,
} from '@treebind/core';
import {
  Anatomy,
  applyOperations,
  areEqual,
  Catalog,
  copyTree,
  Document,
  type JsonView,
  mergeData,
  mergePatchBetween,
  openSession,
  operationsBetween,
  type PatchOperation,
  patchData,
  patched,
  type Session,
  type WriteChanges,
} from '@treebind/graph';
import { type Configuration, configurationOf, shapeToWrite, type TypeOption } from './call';
import type { Context } from './context';
import { validateWith } from './validate';

interface ContextOption {
  /** The mappings and the default options to go by. */
  readonly context?: Context;
}

export interface GraphOptions extends CallOptions, ContextOption, TypeOption, ViewOption {}

export interface CopyOptions extends GraphOptions {
  /** Leaves ids as a new instance has them. */
  readonly resetIds?: boolean;
  /** Leaves versions as a new instance has them. */
  readonly resetVersions?: boolean;
}

export interface PatchOptions extends GraphOptions {
  /** Objects outside of the value that the patch may make it refer to. */
  readonly references?: Iterable<object>;
}

export interface SessionOptions extends CallOptions, ContextOption {
  /** Stores the changes of each commit, before the originals get them. */
  readonly write?: WriteChanges;
  /** The types that change sets may name, beyond those of the objects that the session has had. As an object, it also gives them their names. */
  readonly types?: { readonly [name: string]: TypeLike } | readonly Class[];
}

const CONTEXT_RULES: rules.Rules<CallOptions & ContextOption> = { ...CALL_RULES, context: rules.anything };

const GRAPH_RULES: rules.Rules<GraphOptions> = { ...CONTEXT_RULES, type: rules.anything, view: VIEW_RULE };

/**
 * Tells whether two values have the same classes and the same mapped content.
 * @example equals(order, fromJson(toJson(order), Order)); // true
 */
export function equals(a: unknown, b: unknown, options?: GraphOptions): boolean {
  const { anatomy, settings } = begin(options, GRAPH_RULES);
  return anatomy.guard(() => areEqual(anatomy, shapeOf(anatomy.model, a, settings), a, b));
}

/**
 * Copies a value with all that it holds. Shared objects stay shared, and cycles stay cycles.
 * @example const draft = copy(order, { resetIds: true, resetVersions: true });
 */
export function copy<T>(value: T, options?: CopyOptions): T {
  const { anatomy, settings } = begin(options, { ...GRAPH_RULES, resetIds: rules.flag, resetVersions: rules.flag });
  const { resetIds, resetVersions, view } = settings;
  const [result] = anatomy.guard(() =>
    copyTree(anatomy, shapeOf(anatomy.model, value, settings), value, {
      resets: ({ isId, isVersion }) => Boolean((resetIds && isId) || (resetVersions && isVersion)),
      isCut: view !== undefined,
    }),
  );
  return result as T;
}

/**
 * The JSON Patch (RFC 6902) that turns the JSON of one value into that of another.
 * @example diff(before, after); // [{ op: 'replace', path: '/lines/0/quantity', value: 2 }]
 */
export function diff<T>(before: T, after: T, options?: GraphOptions): PatchOperation[] {
  return compare(before, after, options, operationsBetween);
}

/** The JSON Merge Patch (RFC 7386) that turns the JSON of one value into that of another. */
export function mergeDiff<T>(before: T, after: T, options?: GraphOptions): unknown {
  return compare(before, after, options, mergePatchBetween);
}

/**
 * Applies a JSON Patch, as operations or as their text, to a copy of a value, and validates that.
 * @example const edited = applyPatch(order, request.body, { view: 'editable' });
 */
export function applyPatch<T>(value: T, patch: readonly PatchOperation[] | Input, options?: PatchOptions): T {
  return patchWith(applyOperations, value, patch, options);
}

/** Does what `applyPatch` does, with a JSON Merge Patch. A string is taken for its text. */
export function applyMergePatch<T>(value: T, patch: unknown, options?: PatchOptions): T {
  return patchWith(mergeData, value, patch, options);
}

/**
 * Makes an identity map whose objects are changed through units of work.
 * @example const session = createSession({ write: (changes) => store.save(changes) });
 */
export function createSession(options?: SessionOptions): Session {
  const types = rules.either(rules.table, rules.list);
  const { anatomy, settings } = begin(options, { ...CONTEXT_RULES, write: rules.callback, types });
  return openSession(new Catalog(anatomy, settings.types ?? {}), settings.write, settings.limits);
}

function begin<T extends CallOptions & ContextOption>(
  given: T | undefined,
  known: rules.Rules<T>,
): { configuration: Configuration; anatomy: Anatomy; settings: T } {
  const configuration = configurationOf(given?.context);
  const settings = configuration.options(given, known);
  return { configuration, anatomy: new Anatomy(configuration.model('validation'), settings.user), settings };
}

/** Without a type or a view, each value tells its own class. */
function shapeOf(model: Model, value: unknown, options: GraphOptions): Shape {
  return options.type === undefined && options.view === undefined ? UNKNOWN : shapeToWrite(model, value, options);
}

/** A list of instances of one class is read back as such, which untyped JSON would not be. */
function jsonViewOf(configuration: Configuration, value: unknown, options: GraphOptions): JsonView {
  const model = configuration.model((options as JsonView['options']).iJson ? 'iJson' : 'json');
  const items = options.type === undefined && Array.isArray(value) ? value : [];
  const [item, other] = new Set(items.map((own) => model.shapeToWrite(own)));
  const shape: Shape =
    item && item !== UNKNOWN && !other
      ? { kind: 'array', item: inView(item, options.view) }
      : shapeToWrite(model, value, options);
  return { model, shape, options };
}

function compare<R>(
  before: unknown,
  after: unknown,
  options: GraphOptions | undefined,
  between: (a: Document, b: Document) => R,
): R {
  const { configuration, anatomy, settings } = begin(options, GRAPH_RULES);
  const documentOf = (value: unknown): Document =>
    new Document(jsonViewOf(configuration, value, settings), value, false);
  return anatomy.guard(() => between(documentOf(before), documentOf(after)));
}

function patchWith<T>(
  apply: (data: unknown, patch: unknown) => unknown,
  value: T,
  patch: unknown,
  options?: PatchOptions,
): T {
  const { configuration, anatomy, settings } = begin(options, { ...GRAPH_RULES, references: REFERENCES_RULE });
  const { type, view, user, limits, references = [] } = settings;
  // Reading must not see the references itself, since those inside the value stand for their copies.
  const json = jsonViewOf(configuration, value, { ...settings, references: undefined } as PatchOptions);
  const data = patchData(patch, json.options);
  const shape = shapeOf(anatomy.model, value, { type });
  const result = anatomy.guard(() => patched({ anatomy, shape, json, references }, value, (own) => apply(own, data)));
  if (json.options.validate !== false) {
    const { issues } = validateWith(configuration, result, { type, view, user, limits, scope: 'subtree' });
    if (issues.length > 0) throw new BindingError(issues);
  }
  return result as T;
}
