// `unique`, `key` and `keyref`, checked as the elements go by.
import { type QName, quote } from '@treebind/core';
import type { Site } from '@treebind/xml';
import type { IdentityConstraint, NameTest, SelectorPath } from '../components/components';
import { keyOf, type Value } from '../datatypes/datatype';

type ReportAt = (site: Site, code: 'duplicate' | 'missing' | 'reference', message: string) => void;

/** A constraint, inside one element that has it. */
interface Scope {
  readonly constraint: IdentityConstraint;
  readonly depth: number;
  readonly keys: Set<string>;
  readonly references: { readonly key: string; readonly shown: string; readonly site: Site }[];
}

/** An element that a selector has matched. */
interface Row {
  readonly scope: Scope;
  readonly depth: number;
  readonly site: Site;
  /** For each field, what it has matched; null for what has no simple value. */
  readonly found: (Value | null)[][];
  isExcused?: boolean;
}

export class Identities {
  private readonly report: ReportAt;
  private readonly names: Readonly<QName>[] = [];
  private readonly scopes: Scope[] = [];
  private readonly rows: Row[] = [];
  /** For each depth, the keys of the elements that have ended below it, by constraint. */
  private readonly tables: (Map<string, Set<string>> | undefined)[] = [];

  constructor(report: ReportAt) {
    this.report = report;
  }

  get isActive(): boolean {
    return this.scopes.length > 0;
  }

  /** `siteOf` gives a site that lasts. */
  start(
    name: Readonly<QName>,
    constraints: readonly IdentityConstraint[],
    attributes: readonly (readonly [Readonly<QName>, Value])[],
    siteOf: () => Site,
  ): void {
    const depth = this.names.push(name);
    for (const constraint of constraints) this.scopes.push({ constraint, depth, keys: new Set(), references: [] });
    for (const scope of this.scopes) {
      if (scope.constraint.selector.some((path) => this.reaches(path, scope.depth)))
        this.rows.push({ scope, depth, site: siteOf(), found: scope.constraint.fields.map(() => []) });
    }
    this.eachField((paths, found, from) => {
      for (const [own, value] of attributes)
        if (paths.some((path) => path.attribute && matches(path.attribute, own) && this.reaches(path, from)))
          found.push(value);
    });
  }

  /** Says that a value in the open elements has had an issue, so that it is not missed again as a field. */
  excuse(): void {
    for (const row of this.rows) row.isExcused = true;
  }

  /** `value` is undefined where the element is nil, and null where it has no simple value. */
  end(value: Value | null | undefined): void {
    const depth = this.names.length;
    this.eachField(
      (paths, found, from) =>
        value !== undefined && paths.some((path) => !path.attribute && this.reaches(path, from)) && found.push(value),
    );
    while (this.rows.at(-1)?.depth === depth) this.finishRow(this.rows.pop() as Row);
    const ended: Scope[] = [];
    while (this.scopes.at(-1)?.depth === depth) ended.push(this.scopes.pop() as Scope);
    for (const { constraint, keys } of ended)
      if (constraint.kind !== 'keyref') this.addKeys(depth, constraint.name, keys);
    for (const { constraint, references } of ended) {
      const keys = this.tables[depth]?.get(constraint.refer ?? '');
      for (const { key, shown, site } of references)
        if (!keys?.has(key)) this.report(site, 'reference', `${describe(constraint)} finds no key ${shown}`);
    }
    if (this.isActive) for (const [name, keys] of this.tables[depth] ?? []) this.addKeys(depth - 1, name, keys);
    this.tables[depth] = undefined;
    this.names.pop();
  }

  private addKeys(depth: number, name: string, keys: Set<string>): void {
    this.tables[depth] ??= new Map();
    const known = this.tables[depth].get(name);
    if (!known) this.tables[depth].set(name, keys);
    else for (const key of keys) known.add(key);
  }

  private eachField(
    visit: (paths: readonly SelectorPath[], found: Row['found'][number], from: number) => unknown,
  ): void {
    for (const { scope, found, depth } of this.rows)
      for (const [at, paths] of scope.constraint.fields.entries()) visit(paths, found[at], depth);
  }

  /** Whether a path leads from the element at a depth to the innermost one. */
  private reaches({ isDeep, steps }: SelectorPath, from: number): boolean {
    const first = this.names.length - steps.length;
    return (
      (isDeep ? first >= from : first === from) && steps.every((step, at) => matches(step, this.names[first + at]))
    );
  }

  private finishRow({ scope: { constraint, keys, references }, site, found, isExcused }: Row): void {
    const values = found.map(([value]) => value);
    if (found.some((all) => all.length > 1 || all[0] === null))
      this.report(site, 'duplicate', `a field of ${describe(constraint)} must be one simple value`);
    else if (!values.every(Boolean)) {
      if (constraint.kind === 'key' && !isExcused)
        this.report(site, 'missing', `a field of ${describe(constraint)} is missing`);
    } else {
      const [key, shown] = [
        JSON.stringify((values as Value[]).map(keyOf)),
        (values as Value[]).map(({ text }) => quote(text)).join(', '),
      ];
      if (constraint.kind === 'keyref') references.push({ key, shown, site });
      else if (keys.size === keys.add(key).size)
        this.report(site, 'duplicate', `${describe(constraint)} has ${shown} twice`);
    }
  }
}

function matches({ name, namespace }: NameTest, own: Readonly<QName>): boolean {
  return (name ?? own.name) === own.name && (namespace ?? own.namespace) === own.namespace;
}

function describe({ kind, name }: IdentityConstraint): string {
  return `the ${kind === 'unique' ? 'unique constraint' : kind} ${name.replace(/^\{.*\}/, '')}`;
}
