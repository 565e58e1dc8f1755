import { BINDINGS_VERSION, type Bindings, ORIGIN, type OriginOf } from '../declare/declaration';
import { type Entry, entriesOf } from '../declare/registry';
import { anything, checkSettings, table } from '../declare/rules';
import { describeValue, expectedFound, quote } from '../issues/messages';
import { suggest } from '../issues/suggest';
import { BUILT_IN_NAMES } from '../types/expression';
import { type AdapterCall, type Class, isTypeNode, type TypeNode } from '../types/type';
import { type AdapterRule, adapterRules } from './adapters';
import type { Faults } from './faults';
import type { MappingOptions } from './mapping-options';

/** A declaration, with the place of each of its settings where a file holds it. */
export interface Source extends Entry {
  /** Whether it comes from bindings rather than code. */
  readonly external?: boolean;
  readonly originOf?: OriginOf;
}

/** The declarations and names that one model draws on. */
export class Sources {
  readonly classes = new Map<string, Class>();
  readonly adapters: readonly AdapterRule[];
  readonly creators: ReadonlyMap<Class, (call: AdapterCall) => object>;
  private readonly types: Map<string, TypeNode>;
  private readonly bound = new Map<Class, Source[]>();

  constructor({ classes = {}, adapters = {}, bindings = [], creators = [] }: MappingOptions, faults: Faults) {
    for (const [key, value] of Object.entries(classes)) {
      const report = faults.at({ path: `classes.${key}` });
      const name = Array.isArray(classes) ? value?.name : key;
      if (typeof value !== 'function') report(expectedFound('a class', describeValue(value)));
      else if ((this.classes.get(name) ?? value) !== value)
        report(`two classes are called ${quote(name)}; give classes as an object to name them`);
      else this.classes.set(name, value);
    }
    this.adapters = adapterRules(adapters, faults);
    this.types = new Map(
      Object.entries<unknown>(adapters as Record<string, unknown>).filter((entry): entry is [string, TypeNode] =>
        isTypeNode(entry[1]),
      ),
    );
    this.creators = faults.guard({ path: 'creators' }, '', () => new Map(creators)) ?? new Map();
    if (![...this.creators].flat().every((part) => typeof part === 'function'))
      faults.add({ path: 'creators' }, 'expected pairs of a class and a function');
    for (const [index, document] of bindings.entries()) this.addBindings(document, `bindings[${index}]`, faults);
  }

  /** The declarations of this very class, the weakest first. */
  of(owner: Class): Source[] {
    return [...entriesOf(owner), ...(this.bound.get(owner) ?? [])];
  }

  nameOf(owner: Class): string {
    for (const [name, candidate] of this.classes) if (candidate === owner) return name;
    return owner.name;
  }

  named(name: string): Class | TypeNode | undefined {
    return this.classes.get(name) ?? this.types.get(name);
  }

  unknownName(name: string): string {
    const hint = suggest(name, [...BUILT_IN_NAMES, ...this.classes.keys(), ...this.types.keys()]);
    return `the type ${quote(name)} is not among the context's classes and adapters${hint}`;
  }

  private addBindings(document: Bindings, path: string, faults: Faults): void {
    const originOf = (document as { [ORIGIN]?: OriginOf } | undefined)?.[ORIGIN];
    const report = faults.at({ path, ...originOf?.([]) });
    const { version, types = {} } = checkSettings<Bindings & { $schema?: string }>(
      document,
      { $schema: anything, version: anything, types: table },
      report,
    );
    if (version !== BINDINGS_VERSION)
      report(expectedFound(`bindings of version ${BINDINGS_VERSION}`, describeValue(version)));
    for (const [name, declaration] of Object.entries(types)) {
      const owner = this.classes.get(name);
      const source = {
        declaration,
        external: true,
        originOf: originOf && ((keys: readonly string[]) => originOf(['types', name, ...keys])),
      };
      if (owner) this.bound.set(owner, [...(this.bound.get(owner) ?? []), source]);
      else
        faults.add(
          { path: name, ...source.originOf?.([]) },
          `no class of this name is among the context's classes${suggest(name, this.classes.keys())}`,
        );
    }
  }
}
