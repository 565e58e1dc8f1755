import { describeValue, expectedFound, quote } from '../issues/messages';
import { suggest } from '../issues/suggest';
import { BUILT_IN_NAMES } from '../types/expression';
import { type Class, isTypeNode, type TypeNode } from '../types/type';
import { isPlainObject } from '../types/values';
import type { Faults, Report } from './faults';
import type { MappingOptions } from './mapping-options';
import { lineage } from './members';

/** The settings whose value may be `@name`. */
const LINKED = new Set(['naming', 'access', 'pick', 'get', 'set', 'factory', 'dates']);

/** The settings whose keys are the user's own. */
const TABLES = new Set(['properties', 'options', 'keys']);

/** `shop.Order` and `shop.Outer$Order` both give `Order`. */
export function simpleName(name: string): string {
  return name.replace(/^.+[.$](?=[^\d])/, '');
}

/** All that bindings can name. Nothing else is within their reach. A name with a package also finds what was given without it. */
export class Names {
  readonly classes = new Map<string, Class>();
  readonly types: Map<string, TypeNode>;
  readonly functions: ReadonlyMap<string, unknown>;
  readonly definitions = new Map<string, TypeNode>();
  /** The classes by the roots of their hierarchies. */
  readonly hierarchies = new Map<Class, Set<Class>>();
  private readonly ofClasses = new Map<Class, string>();
  private readonly given: ReadonlyMap<string, Class>;

  constructor(
    { classes = {}, adapters = {}, functions = {} }: Pick<MappingOptions, 'classes' | 'adapters' | 'functions'>,
    faults: Faults,
  ) {
    for (const [key, value] of Object.entries(classes)) {
      const report = faults.at({ path: `classes.${key}` });
      const name = Array.isArray(classes) ? value?.name : key;
      if (typeof value !== 'function') report(expectedFound('a class', describeValue(value)));
      else if ((this.classes.get(name) ?? value) !== value)
        report(`two classes are called ${quote(name)}; give classes as an object to name them`);
      else this.add(name, value);
    }
    this.given = new Map(this.classes);
    this.types = new Map(
      Object.entries<unknown>(adapters as Record<string, unknown>).filter((entry): entry is [string, TypeNode] =>
        isTypeNode(entry[1]),
      ),
    );
    this.functions = new Map(Object.entries(functions));
  }

  classOf(name: string): Class | undefined {
    return this.classes.get(name) ?? this.given.get(simpleName(name));
  }

  nameOf(owner: Class): string {
    return this.ofClasses.get(owner) ?? owner.name;
  }

  add(name: string, owner: Class): void {
    this.classes.set(name, owner);
    if (this.ofClasses.has(owner)) return;
    this.ofClasses.set(owner, name);
    const root = owner.prototype ? lineage(owner)[0] : owner;
    this.hierarchies.set(root, (this.hierarchies.get(root) ?? new Set<Class>()).add(owner));
  }

  /** What the caller gave goes before a definition. */
  typeOf(name: string): Class | TypeNode | undefined {
    return (
      this.classes.get(name) ??
      this.types.get(name) ??
      this.types.get(simpleName(name)) ??
      this.definitions.get(name) ??
      this.classOf(name)
    );
  }

  define(name: string, type: TypeNode): void {
    this.definitions.set(name, type);
  }

  unknownType(name: string): string {
    const known = [...BUILT_IN_NAMES, ...this.classes.keys(), ...this.types.keys(), ...this.definitions.keys()];
    return `the type ${quote(name)} is not among the context's classes and adapters${suggest(name, known) || suggest(simpleName(name), known)}`;
  }

  /** The function or, for `dates`, the type that `@name` stands for. */
  linked(reference: string, report: Report, isType = false): unknown {
    const name = reference.replace(/^@/, '');
    const known = isType ? this.types : this.functions;
    const found = known.get(name) ?? known.get(simpleName(name));
    if (found === undefined)
      report(
        `${quote(name)} is not among the context's ${isType ? 'adapters' : 'functions'}${suggest(simpleName(name), known.keys())}`,
      );
    return found;
  }

  /** Settings with what their `@name`s stand for. */
  link<T>(settings: T, report: Report, isTable = false): T {
    if (!isPlainObject(settings) || (!isTable && isTypeNode(settings))) return settings;
    const entries = Object.entries(settings).map(([key, value]) => {
      if (!isTable && LINKED.has(key) && typeof value === 'string' && value[0] === '@')
        return [key, this.linked(value, report, key === 'dates')];
      return [
        key,
        !isTable && (key === 'tags' || key === 'facets')
          ? value
          : this.link(value, report, !isTable && TABLES.has(key)),
      ];
    });
    return Object.fromEntries(entries);
  }
}
