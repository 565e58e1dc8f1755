// What a unit of work has changed, in a form that can be stored and sent.
import { type Class, define, isPlainObject, Model, rules, t, UNKNOWN } from '@treebind/core';
import { openText, readJson, writeJson } from '@treebind/json';

/** What has happened to one object. Values are plain data, with ids in place of the objects that have one. */
export interface Change {
  readonly action: 'insert' | 'update' | 'delete';
  /** The name of its class. */
  readonly type: string;
  /** Its id, or an object of the parts of a composite one. */
  readonly id: unknown;
  /** The old values: of the changed properties in an update, and of all in a delete. A key is absent where there was no value. */
  readonly before?: { readonly [property: string]: unknown };
  /** The new values: of the changed properties in an update, and of all in an insert. */
  readonly after?: { readonly [property: string]: unknown };
  /** The working copy. It is no part of a document, so a change that was read has none. */
  readonly object?: object;
}

const FORMAT_VERSION = 1;

/**
 * The changes of a unit of work. It is a mapped class, so it can be written and read in both formats.
 * @example await replica.apply(fromJson(toJson(unit.changes()), ChangeSet));
 */
export interface ChangeSet {
  /** The version of this format, which is 1. */
  readonly version: number;
  /** Inserts, then updates, then deletes, each after those that it depends on. */
  readonly changes: readonly Change[];
}

/** The type by which a change set is read. */
export const ChangeSet: new () => ChangeSet = /* @__PURE__ */ mapped(
  class ChangeSet {
    declare readonly version: number;
    readonly changes: readonly Change[] = [];
  },
);

export function changeSetOf(changes: readonly Change[]): ChangeSet {
  return Object.assign(new ChangeSet(), { version: FORMAT_VERSION, changes });
}

/** A class that mapped itself would stay in every bundle of this entry point, and the JSON engine with it. */
function mapped<C extends Class>(owner: C): C {
  let model: Model | undefined;
  const json = (): Model => (model ??= new Model({}, 'json', json));
  // Untyped XML would give back every value as a string, so values are JSON text there.
  const data = (rule: rules.Rule) =>
    t.adapt(t.rawJson, {
      marshal: (value: unknown) => fitForXml(writeJson(json(), checked(value, rule), UNKNOWN, {}).takeText()),
      unmarshal: (text) => checked(readJson(json(), openText, text, UNKNOWN, {}), rule),
    });
  const values = t.optional(data(new rules.Rule('an object', isPlainObject)));
  const change = t.object(
    {
      action: { type: t.enum(['insert', 'update', 'delete']), xml: { as: 'attribute' } },
      type: { type: t.string, xml: { as: 'attribute' } },
      id: data(rules.anything),
      before: values,
      after: values,
    },
    { naming: 'identity' },
  );
  define.unchecked(owner, {
    naming: 'identity',
    access: 'declared',
    xml: { root: 'changes', namespace: 'urn:treebind:changes' },
    properties: {
      version: { type: t.enum([FORMAT_VERSION]), xml: { as: 'attribute' } },
      changes: { type: t.array(change), xml: { name: 'change' } },
    },
  });
  return owner;
}

/** Escapes the two characters that JSON may hold as they are, and XML not at all. */
function fitForXml(json: string): string {
  return json.replace(/[\ufffe\uffff]/g, (character) => `\\u${character.charCodeAt(0).toString(16)}`);
}

function checked(value: unknown, { test, expected }: rules.Rule): unknown {
  if (!test(value)) throw new TypeError(`expected ${expected}`);
  return value;
}
