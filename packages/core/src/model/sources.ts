import { BINDINGS_VERSION, type Bindings, type BoundType, ORIGIN, type OriginOf } from '../declare/bindings';
import { type Entry, entriesOf } from '../declare/registry';
import { anything, checkSettings, flag, table, text } from '../declare/rules';
import { describeValue, expectedFound } from '../issues/messages';
import type { AdapterCall, Class, TypeRef } from '../types/type';
import { isPlainObject } from '../types/values';
import { type AdapterRule, adapterRules } from './adapters';
import { definedType, mergedDefinition } from './definitions';
import { type ClassRequest, type DynamicClasses, supplyClasses } from './dynamic-classes';
import type { Faults } from './faults';
import { GRAMMAR, type Grammar, generatedType, type SchemaType } from './grammar';
import type { MappingOptions } from './mapping-options';
import { lineage } from './members';
import { Names } from './names';
import type { Place } from './shape';

/** A declaration, with the place of each of its settings where a file holds it. */
export interface Source extends Entry {
  /** Whether it comes from bindings rather than code. */
  readonly external?: boolean;
  /** Whether it is that of a package, and so says nothing of this class in particular. */
  readonly isShared?: boolean;
  readonly originOf?: OriginOf;
}

/** A context's options once its sources of bindings have been asked. */
export interface Mappings extends Omit<MappingOptions, 'bindings'> {
  readonly bindings?: readonly Bindings[];
  /** The classes that were made for it before, so that their instances stay theirs. */
  readonly dynamicClasses?: DynamicClasses;
}

/** An entry of a bindings document. */
interface Stated<T> {
  readonly name: string;
  readonly value: T;
  readonly place: Place;
  readonly originOf: OriginOf | undefined;
  /** Whether it was made from a schema, and so names no function. */
  readonly isMade: boolean;
}

const QUALIFIED: Source = { declaration: { xml: { elementForm: 'qualified' } }, isShared: true };

/** The declarations and names that one model draws on. */
export class Sources {
  readonly names: Names;
  readonly adapters: readonly AdapterRule[];
  readonly creators: ReadonlyMap<Class, (call: AdapterCall) => object>;
  /** The types of root elements that no class has, by `name` or `{uri}name`. */
  readonly elements = new Map<string, TypeRef>();
  /** The grammars of the classes and of the root elements that come from schemas. */
  readonly schemaTypes = new Map<Class, SchemaType>();
  readonly schemaElements = new Map<string, Grammar>();
  /** As the documents have them. */
  readonly definitions = new Map<string, object>();
  /** Whether the types of schemas are as they were made, and so sound. They are many, and are then resolved only as they are met. */
  readonly trustsSchemas: boolean;
  readonly dynamic: ReadonlySet<Class>;
  private readonly bound = new Map<Class, Source[]>();
  private readonly complete = new Set<Class>();
  private readonly boundNames = new Map<Class, string>();
  private readonly packages: { readonly name: string; readonly source: Source }[];

  constructor(mappings: Mappings, faults: Faults) {
    const { adapters = {}, bindings = [], creators = [] } = mappings;
    this.names = new Names(mappings, faults);
    this.adapters = adapterRules(adapters, faults);
    this.creators = faults.guard({ path: 'creators' }, '', () => new Map(creators)) ?? new Map();
    if (![...this.creators].flat().every((part) => typeof part === 'function'))
      faults.add({ path: 'creators' }, 'expected pairs of a class and a function');

    const documents = bindings.map((document, index) => sectionsOf(document, `bindings[${index}]`, faults));
    const section = <T>(key: keyof Bindings): Stated<T>[] =>
      documents.flatMap((sections) => sections(key) as Stated<T>[]);
    const sourceOf = ({ value, place, originOf, isMade }: Stated<object>): Source => ({
      declaration: isMade ? value : this.names.link(value, faults.at(place)),
      external: true,
      originOf,
    });
    for (const { name, value, place } of section<Class>('classes')) {
      if (typeof value !== 'function') faults.add(place, expectedFound('a class', describeValue(value)));
      else if (!this.classes.has(name)) this.names.add(name, value);
    }
    const types = section<BoundType>('types').map((stated) => {
      const { complete, dynamic, extends: parent, ...value } = Object(stated.value) as BoundType;
      const own = checkSettings<ClassRequest['settings']>(
        { complete, dynamic, extends: parent },
        { complete: flag, dynamic: flag, extends: text },
        faults.at(stated.place),
      );
      return { ...stated, value: isPlainObject(stated.value) ? value : stated.value, settings: own };
    });
    this.dynamic = supplyClasses(types, this.names, mappings.dynamicClasses ?? new Map(), faults);
    for (const stated of types) {
      const owner = this.names.classOf(stated.name);
      if (!owner) continue;
      this.bound.set(owner, [...(this.bound.get(owner) ?? []), sourceOf(stated)]);
      this.boundNames.set(owner, stated.name);
      if (stated.settings.complete) this.complete.add(owner);
    }
    const reach = (name: string): number => (name.endsWith('*') ? name.length : Number.MAX_SAFE_INTEGER);
    this.packages = section<object>('packages')
      .map((stated) => ({ name: stated.name, source: { ...sourceOf(stated), isShared: true } }))
      .sort((a, b) => reach(a.name) - reach(b.name));
    const definitions = section<object>('definitions');
    for (const { name, place, originOf } of definitions) {
      const layers = definitions.filter((other) => other.name === name).map(({ value }) => value);
      this.definitions.set(name, mergedDefinition(layers));
      this.names.define(
        name,
        definedType(this.definitions.get(name) as object, originOf, this.names, faults.at(place)),
      );
    }
    for (const { name, value } of section<TypeRef>('elements')) this.elements.set(name, value);
    for (const document of bindings) this.addGrammar(document);
    this.trustsSchemas = [...this.bound].every(
      ([owner, sources]) => !this.schemaTypeOf(owner) || (this.dynamic.has(owner) && sources.length === 1),
    );
  }

  get classes(): ReadonlyMap<string, Class> {
    return this.names.classes;
  }

  /** The declarations of this very class, the weakest first. */
  of(owner: Class): Source[] {
    const name = this.boundNames.get(owner) ?? this.nameOf(owner);
    const own = name.slice(0, Math.max(name.lastIndexOf('.'), 0));
    const isIn = (key: string): boolean =>
      key === own || key === '*' || (key.endsWith('.*') && `${own}.`.startsWith(key.slice(0, -1)));
    const isKnown = this.bound.has(owner) || this.classes.get(name) === owner;
    const shared = this.packages
      .filter((entry) => (isKnown || entry.name === '*') && isIn(entry.name))
      .map(({ source }) => source);
    // Only its decorator can reach a private member, so that much is kept of it.
    const inCode = this.complete.has(owner) ? entriesOf(owner).flatMap(accessAlone) : entriesOf(owner);
    // A namespace that a class states holds for its children, whatever its package takes by default.
    const qualifies = shared.length > 0 && inCode.some(({ declaration }) => (declaration as BoundType)?.xml?.namespace);
    return [...shared, ...(qualifies ? [QUALIFIED] : []), ...inCode, ...(this.bound.get(owner) ?? [])];
  }

  nameOf(owner: Class): string {
    return this.names.nameOf(owner);
  }

  /** That of the class or of its nearest ancestor. */
  schemaTypeOf(owner: Class): SchemaType | undefined {
    return (
      (this.schemaTypes.size > 0
        ? lineage(owner)
            .map((ancestor) => this.schemaTypes.get(ancestor))
            .findLast(Boolean)
        : undefined) ?? generatedType(owner)
    );
  }

  private addGrammar(document: Bindings): void {
    const grammar = (document as { [GRAMMAR]?: Grammar } | undefined)?.[GRAMMAR];
    if (!grammar) return;
    for (const name of Object.keys(document.elements ?? {})) this.schemaElements.set(name, grammar);
    for (const owner of Object.values(document.classes ?? {})) {
      const type = generatedType(owner);
      if (type) this.schemaTypes.set(owner, type);
    }
    for (const name of Object.keys(document.types ?? {})) {
      const owner = this.names.classOf(name);
      if (owner) this.schemaTypes.set(owner, { grammar, name });
    }
  }
}

function accessAlone({ declaration, access }: Entry): Source[] {
  return access
    ? [
        {
          declaration: { properties: { [Object.keys(declaration.properties ?? {})[0]]: {} } },
          access,
          external: true,
          isShared: true,
        },
      ]
    : [];
}

/** Checks the outline of a document, and gives the entries of each of its sections. */
function sectionsOf(document: Bindings, path: string, faults: Faults): (key: keyof Bindings) => Stated<unknown>[] {
  const originOf = (document as { [ORIGIN]?: OriginOf } | undefined)?.[ORIGIN];
  const report = faults.at({ path, ...originOf?.([]) });
  const outline = {
    $schema: anything,
    version: anything,
    classes: table,
    types: table,
    packages: table,
    definitions: table,
    elements: table,
  };
  const sections = checkSettings<Bindings & { $schema?: string }>(document, outline, report);
  if (sections.version !== BINDINGS_VERSION)
    report(expectedFound(`bindings of version ${BINDINGS_VERSION}`, describeValue(sections.version)));
  return (key) =>
    Object.entries(sections[key] ?? {}).map(([name, value]) => ({
      name,
      value,
      isMade: GRAMMAR in document,
      place: { path: name, ...originOf?.([key, name]) },
      originOf: originOf && ((keys) => originOf([key, name, ...keys])),
    }));
}
