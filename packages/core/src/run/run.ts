import { BindingError } from '../issues/binding-error';
import type { Issue, IssueCode, Position } from '../issues/issue';
import { lineLocator } from '../issues/lines';
import { describeThrown, describeValue, expectedFound, overLimit } from '../issues/messages';
import { formatPath, formatTrail, type Step, type Trail } from '../issues/path';
import type { AdapterCall, TypeLike } from '../types/type';
import type { Listener, ReadOptions, ValidationScope } from './options';

/** Stands for a value that could not be made. Its issue has been reported. */
export const INVALID: unique symbol = Symbol('invalid');
export type Invalid = typeof INVALID;

/** Ends a codec whose reader has met an issue. That has been reported. */
export class Reported extends Error {}

export type Format = 'json' | 'xml';

/** The offset of an issue that has no place in a text. */
export const NOWHERE = -1;

/** The outcome of an attempt whose issues are held back. Their paths start at the attempted value. */
export interface Trial<T> {
  readonly value: T;
  readonly issues: readonly Issue[];
  /** How many keys, elements or fields no property took. */
  readonly skipped: number;
}

const NO_ISSUES: Issue[] = [];

/** The state of one call: its settings, the path to the value at hand, and the issues so far. */
export class Run {
  readonly format: Format | undefined;
  readonly options: ReadOptions;
  readonly rejectsUnknown: boolean;
  /** Whether a repeat needs more than to overwrite what came before. */
  readonly watchesDuplicates: boolean;
  readonly listener: Listener | undefined;
  readonly maxDepth: number;
  readonly maxDigits: number;
  readonly maxIssues: number;
  validates: boolean;
  scope: ValidationScope;
  /** Whether the document is only a part of one, so that a schema must not miss the rest. */
  readonly isPartial: boolean;
  issues: Issue[] = [];
  /** Those that `onIssue` has let pass. */
  tolerated = NO_ISSUES;
  skipped = 0;
  /** Whether an issue has ended the call. Its error must pass every handler of the user's errors. */
  ended = false;
  /** The text that offsets point into. */
  source = '';
  /** Whether the user has that text, so that its lines mean something. */
  hasLines = true;
  /** Whether a trial has ever left out something that reaches beyond its value, such as an event or an id. */
  heldBack = false;
  /** What is left to do once the whole tree has been seen. It may replace the result. */
  atEnd: ((result: unknown) => unknown) | undefined = undefined;
  /** How many issues there have been outside of trials, be they tolerated. */
  reported = 0;
  /** While a schema watches: for each offset with an issue, whether the schema found it. The other side then keeps quiet there. */
  found: Map<number, boolean> | undefined = undefined;
  private isSchemaSpeaking = false;
  private openObjects: (object | undefined)[] | undefined;
  /** A literal of constants alone would be copied on write, which slows every `enter`. */
  private readonly steps: Step[] = [NOWHERE, '', '', '', '', '', '', ''];
  /** The trail of each level. The first `trailed` of them still agree with the steps. */
  private trails: Trail[] | undefined;
  private trailed = 0;
  private depth = 0;
  /** The depth at which the innermost trial began, or -1 outside of one. */
  private trialDepth = -1;
  private isTolerant: boolean | string = false;
  private outerIssues = this.issues;
  /** Where the source starts, if it is a piece of a stream. */
  private origin: Position | undefined = undefined;
  private locate: ReturnType<typeof lineLocator> | undefined;
  private memos: WeakMap<object, Map<unknown, unknown>> | undefined;

  constructor(format: Format | undefined, options: ReadOptions) {
    this.format = format;
    this.options = options;
    this.isPartial = options.view !== undefined || options.into !== undefined;
    this.scope = this.isPartial ? 'subtree' : 'tree';
    this.validates = options.validate !== false;
    this.rejectsUnknown = options.unknown === 'reject';
    this.watchesDuplicates = options.duplicates === 'reject' || options.duplicates === 'first';
    this.listener = options.listener;
    this.maxDepth = options.limits?.depth ?? 1000;
    this.maxDigits = options.limits?.digits ?? 10_000;
    this.maxIssues = options.limits?.issues ?? 100;
  }

  enter(step: Step): void {
    if (this.trailed > this.depth) this.trailed = this.depth;
    this.steps[this.depth++] = step;
  }

  leave(): void {
    this.depth--;
  }

  get level(): number {
    return this.depth;
  }

  /** The path of the value at hand, or of its holder at a lower level. */
  path(level = this.depth): string {
    return formatPath(this.steps.slice(0, level));
  }

  /** Whether the call is bound to throw. Until then, an INVALID value is one that `onIssue` tolerated. */
  get failed(): boolean {
    return this.issues.length > 0;
  }

  get inTrial(): boolean {
    return this.trialDepth >= 0;
  }

  /** The instances that are being read, where events need them. */
  get parents(): (object | undefined)[] {
    this.openObjects ??= [];
    return this.openObjects;
  }

  /** Whether an effect must be left out for now, because this is a trial. What is chosen is then read once more. */
  holdsBack(): boolean {
    this.heldBack ||= this.inTrial;
    return this.inTrial;
  }

  /** What the user's code is told of the call. */
  callWith(typeArguments: readonly TypeLike[]): AdapterCall {
    return { format: this.format, user: this.options.user, typeArguments };
  }

  /** Does something at a sibling of the value at hand. */
  beside<T>(step: Step, work: () => T): T {
    const own = this.steps[this.depth - 1];
    this.steps[this.depth - 1] = step;
    this.trailed = Math.max(Math.min(this.trailed, this.depth - 1), 0);
    const result = work();
    this.steps[this.depth - 1] = own;
    this.trailed = Math.max(Math.min(this.trailed, this.depth - 1), 0);
    return result;
  }

  /** Gives a function that reports an issue of the value at hand later on. */
  reporterHere(offset: number): (code: IssueCode, message: string, extra?: Partial<Issue>) => Invalid {
    this.trails ??= [];
    const { trails, steps, depth } = this;
    for (let level = this.trailed; level < depth; level++)
      trails[level] = { step: steps[level], outer: level > 0 ? trails[level - 1] : undefined };
    this.trailed = depth;
    const trail = depth > 0 ? trails[depth - 1] : undefined;
    return (code, message, extra) => this.report(code, message, offset, { ...extra, path: formatTrail(trail) });
  }

  /** Deals with something that appears again, as the `duplicates` option says. Tells whether to take it. */
  takesRepeat(what: string, offset: number): boolean {
    if (this.options.duplicates === 'reject') this.report('duplicate', `${what} appears twice`, offset);
    return this.options.duplicates !== 'first';
  }

  /** Records an issue that the call can go on from. */
  report(code: IssueCode, message: string, offset = NOWHERE, extra?: Partial<Issue>): Invalid {
    if (this.inTrial) {
      const tolerant = this.isTolerant;
      // Only the first issue of a trial is ever shown.
      const path =
        this.failed || tolerant === true ? undefined : formatPath(this.steps.slice(this.trialDepth, this.depth));
      if (path && (!tolerant || path === tolerant)) this.issues.push({ code, message, path });
      return INVALID;
    }
    if (this.found !== undefined && offset !== NOWHERE) {
      if (this.found.get(offset) === !this.isSchemaSpeaking) return INVALID;
      this.found.set(offset, this.isSchemaSpeaking);
    }
    this.reported++;
    const issue = { ...this.issue(code, message, offset), ...extra };
    if (this.tolerates(issue)) return INVALID;
    if (this.issues.length >= this.maxIssues)
      this.fail('limit', overLimit('the number of issues', 'issues', this.maxIssues));
    this.issues.push(issue);
    return INVALID;
  }

  /** Records an issue of one child of the value at hand. */
  reportAt(step: Step, code: IssueCode, message: string, offset = NOWHERE): Invalid {
    this.enter(step);
    this.report(code, message, offset);
    this.leave();
    return INVALID;
  }

  /** Records that a value of a content tree is not of its type. */
  mismatch(expected: string, value: unknown): Invalid {
    return this.report('type', expectedFound(expected, describeValue(value)));
  }

  /** Records what the user's code threw. */
  threw(who: string, cause: unknown, offset = NOWHERE): Invalid {
    if (this.ended || isStackOverflow(cause)) throw cause;
    return this.report('callback', `${who} threw: ${describeThrown(cause)}`, offset, { cause });
  }

  /** Ends the call with an issue that it cannot go on from. */
  fail(code: IssueCode, message: string, offset = NOWHERE, level = this.depth): never {
    this.ended = true;
    throw new BindingError([...(this.inTrial ? [] : this.issues), this.issue(code, message, offset, level)]);
  }

  tooDeep(offset = NOWHERE): never {
    return this.fail('limit', overLimit('nesting', 'depth', this.maxDepth), offset);
  }

  /** Attempts something with every check on, and hands back its issues instead of recording them. A `tolerant` one goes on from all, or from all but those at the path that it is. */
  trial<T>(attempt: () => T, tolerant: boolean | string = false): Trial<T> {
    const { issues, skipped, trialDepth, validates, isTolerant } = this;
    if (trialDepth < 0) this.outerIssues = issues;
    this.isTolerant = tolerant;
    this.issues = [];
    this.skipped = 0;
    this.trialDepth = this.depth;
    this.validates = true;
    try {
      return { value: attempt(), issues: this.issues, skipped: this.skipped };
    } finally {
      this.issues = issues;
      this.skipped = skipped;
      this.trialDepth = trialDepth;
      this.validates = validates;
      this.isTolerant = isTolerant;
    }
  }

  /** Reports what a schema has found. That is an issue of the document, whichever branch of a union is being tried. */
  forSchema(report: () => void): void {
    const { issues, trialDepth } = this;
    if (trialDepth >= 0) this.issues = this.outerIssues;
    this.trialDepth = -1;
    this.isSchemaSpeaking = true;
    report();
    this.isSchemaSpeaking = false;
    this.issues = issues;
    this.trialDepth = trialDepth;
  }

  /** A table that lasts as long as this call, one for each owner. */
  memo<K, V>(owner: object): Map<K, V> {
    this.memos ??= new WeakMap();
    if (!this.memos.has(owner)) this.memos.set(owner, new Map());
    return this.memos.get(owner) as Map<K, V>;
  }

  /** Does the work of a call, and throws the issues that it left. */
  complete<T>(work: () => T): T {
    let result: T;
    try {
      result = work();
      if (this.atEnd !== undefined) result = this.atEnd(result) as T;
    } catch (error) {
      if (isStackOverflow(error)) this.fail('limit', 'nesting is too deep for the call stack');
      if (this.ended || error instanceof BindingError) throw error;
      // Any look at a value may run the user's code, such as a getter or a proxy.
      throw new BindingError([
        { ...this.issue('callback', `reaching the value threw: ${describeThrown(error)}`, NOWHERE), cause: error },
      ]);
    }
    if (this.failed) throw new BindingError(this.issues);
    return result;
  }

  /** Completes the work of reading. A root that could not be made leaves nothing to go on with, whatever `onIssue` said. */
  result(work: () => unknown): unknown {
    const value = this.complete(work);
    if (value === INVALID) throw new BindingError(this.tolerated.slice(-1));
    return value;
  }

  turnTo(source: string, origin: Position): void {
    this.source = source;
    this.origin = origin;
    this.locate = undefined;
  }

  /** Does the work of one item of a stream, which shares nothing with the others. It is INVALID if an issue of it was tolerated. */
  item(index: number, work: () => unknown): unknown {
    this.atEnd = this.memos = this.found = this.openObjects = undefined;
    this.ended = false;
    this.trialDepth = -1;
    this.depth = 0;
    if (this.tolerated.length + this.issues.length > 0) [this.tolerated, this.issues] = [[], []];
    this.enter(index);
    const value = this.complete(work);
    this.leave();
    return this.tolerated.length > 0 ? INVALID : value;
  }

  private tolerates(issue: Issue): boolean {
    // What the handler throws is the caller's way to stop, and reaches the caller as it is.
    this.ended = true;
    const answer = this.options.onIssue?.(issue);
    this.ended = false;
    if (answer === true) {
      if (this.tolerated === NO_ISSUES) this.tolerated = [];
      this.tolerated.push(issue);
    }
    return answer === true;
  }

  private issue(code: IssueCode, message: string, offset: number, level = this.depth): Issue {
    if (offset === NOWHERE || !this.hasLines) return { code, message, path: this.path(level) };
    this.locate ??= lineLocator(this.source);
    const { line, column } = this.locate(offset);
    const start = this.origin ?? { line: 1, column: 1 };
    return {
      code,
      message,
      path: this.path(level),
      line: start.line + line - 1,
      column: line > 1 ? column : start.column + column - 1,
    };
  }
}

function isStackOverflow(error: unknown): boolean {
  const { name, message } = Object(error) as Partial<Error>;
  return (name === 'RangeError' || name === 'InternalError') && /call stack|recursion/.test(String(message));
}
