import {
  anything,
  callback,
  checkSettings,
  choice,
  count,
  flag,
  Rule,
  type Rules,
  table,
  text,
} from '../declare/rules';
import { BindingError } from '../issues/binding-error';
import type { Issue } from '../issues/issue';
import type { AdapterCall } from '../types/type';
import { VIEW_RULE, type View } from '../views/view';

/** Bounds on what one call may cost. Past one, the call is refused. */
export interface Limits {
  /** Levels of nesting. 1,000 by default. */
  readonly depth?: number;
  /** Bytes, or characters of a string, in a document that is read whole. 500,000,000 by default. */
  readonly inputSize?: number;
  /** Attributes in one start tag, namespace declarations included. 100,000 by default. */
  readonly attributes?: number;
  /** Characters that the entities of a DTD may expand to, in all. 10,000,000 by default. */
  readonly entityExpansion?: number;
  /** Digits of a big integer, or of a decimal once its exponent is written out. 10,000 by default. */
  readonly digits?: number;
  /** Characters in one item of a stream. 67,108,864 by default. */
  readonly itemSize?: number;
  /** Issues that reading or writing collects before it stops. 100 by default. */
  readonly issues?: number;
}

/** Options of every operation. */
export interface CallOptions {
  readonly limits?: Limits;
  /** Any value, handed to adapters as `call.user`. */
  readonly user?: unknown;
}

/** How much of a tree is validated: all of it, all but its references to the rest of a document, or one object without those that it holds. */
export type ValidationScope = 'tree' | 'subtree' | 'object';

/** Is told of every instance of a class, after the instance's own method of the same name. */
export interface Listener {
  beforeMarshal?(object: object, call: AdapterCall): void;
  afterMarshal?(object: object, call: AdapterCall): void;
  /** The object is new and still empty. `parent` is the instance that holds it. */
  beforeUnmarshal?(object: object, parent: object | undefined, call: AdapterCall): void;
  /** Its properties are set, except references to objects that come later. */
  afterUnmarshal?(object: object, parent: object | undefined, call: AdapterCall): void;
}

export interface ViewOption {
  /** Restricts the call to a part of the objects. What is outside of it is neither read, written nor validated. */
  readonly view?: View;
}

/** Options of reading and of writing. */
export interface TransferOptions extends CallOptions, ViewOption {
  /** `false` skips required properties, facets and refinements. A value of the wrong type is an issue regardless. */
  readonly validate?: boolean;
  /** Sees each issue that the operation can go on from. Return `true` to tolerate it. */
  // biome-ignore lint/suspicious/noConfusingVoidType: a handler that only logs returns nothing
  readonly onIssue?: (issue: Issue) => boolean | void;
  readonly listener?: Listener;
  /** Objects outside of the document that its references may lead to. */
  readonly references?: Iterable<object>;
}

/** Options of reading either format. */
export interface ReadOptions extends TransferOptions {
  /** What to do with a key, an element or an attribute that nothing maps. `'skip'` by default. */
  readonly unknown?: 'skip' | 'reject';
  /** What to do when a key or a single-valued element repeats. The `'last'` wins by default. */
  readonly duplicates?: 'last' | 'first' | 'reject';
  /** The encoding of input bytes, in place of the detected one. */
  readonly encoding?: string;
  /** An object to change by what the document has, in place of making a new one. If the call fails, it is left as it was. */
  readonly into?: object;
}

/** Options of writing either format. */
export interface WriteOptions extends TransferOptions {
  /** Spaces per level, or the white space to repeat. Output is compact by default. */
  readonly indent?: number | string;
}

export const CALL_RULES: Rules<CallOptions> = {
  limits: {
    depth: count,
    inputSize: count,
    attributes: count,
    entityExpansion: count,
    digits: count,
    itemSize: count,
    issues: count,
  },
  user: anything,
};

export const REFERENCES_RULE: Rule = /* @__PURE__ */ new Rule(
  'a list of objects',
  (list) => typeof list === 'object' && Symbol.iterator in Object(list),
);

const TRANSFER_RULES: Rules<TransferOptions> = {
  ...CALL_RULES,
  validate: flag,
  onIssue: callback,
  listener: table,
  references: REFERENCES_RULE,
  view: VIEW_RULE,
};

export const READ_RULES: Rules<ReadOptions> = {
  ...TRANSFER_RULES,
  unknown: choice('skip', 'reject'),
  duplicates: choice('last', 'first', 'reject'),
  encoding: text,
  into: table,
};

export const WRITE_RULES: Rules<WriteOptions> = {
  ...TRANSFER_RULES,
  indent: new Rule('up to 100 spaces, or a string of spaces and tabs', (value) =>
    typeof value === 'string' ? /^[ \t]*$/.test(value) : count.test(value) && (value as number) <= 100,
  ),
};

/** Refuses an option that is not known or has a wrong value, since ignoring it would give a wrong result. */
export function checkOptions<T>(given: T, known: Rules<T>): T {
  const issues: Issue[] = [];
  const stated = checkSettings(given, known, (message) => issues.push({ code: 'usage', message, path: 'options' }));
  if (issues.length > 0) throw new BindingError(issues);
  return stated;
}
