// The mappings of a context as one native document.
import {
  BINDINGS_VERSION,
  type Class,
  type Conventions,
  Faults,
  type Fields,
  initialFields,
  isPlainObject,
  isTypeLike,
  lineage,
  type Mapping,
  type Model,
  mergeDeclarations,
  namingFunction,
  type Report,
  registeredSubtypes,
  setOwn,
  type TypeDeclaration,
  type TypeRef,
  typeOfInitialValue,
} from '@treebind/core';
import { TypeSpeller } from './type-speller';

const CONVENTIONS = ['access', 'naming', 'order', 'caseInsensitive', 'nulls', 'bytes', 'dates'] as const;

export function exportDocument(model: Model): Fields {
  return new Exporter(model).document();
}

class Exporter {
  private readonly model: Model;
  private readonly faults = new Faults();
  private readonly speller: TypeSpeller;

  constructor(model: Model) {
    this.model = model;
    this.speller = new TypeSpeller(model.sources, (declaration, path, isChoice) =>
      this.object(declaration, path, isChoice),
    );
  }

  document(): Fields {
    const { sources } = this.model;
    const types: Fields = {};
    for (const [name, owner] of sources.classes) setOwn(types, name, this.type(name, owner));
    const elements = [...sources.elements].map(([path, type]) => [
      path,
      this.speller.spell(type, 'Element', this.faults.at({ path })),
    ]);
    this.faults.throwIfAny();
    const sections = {
      types,
      definitions: Object.fromEntries(this.speller.definitions),
      elements: Object.fromEntries(elements),
    };
    return {
      version: BINDINGS_VERSION,
      ...Object.fromEntries(Object.entries(sections).filter(([, entries]) => Object.keys(entries).length > 0)),
    };
  }

  private type(name: string, owner: Class): Fields {
    const { sources, options } = this.model;
    const report = this.faults.at({ path: name });
    const classes = lineage(owner);
    const parent = classes.at(-2);
    // An ancestor that the context does not name has its declarations folded into those of this class.
    const first =
      classes.findLastIndex((ancestor) => ancestor !== owner && [...sources.classes.values()].includes(ancestor)) + 1;
    const mappingOf = (from: number): Mapping =>
      mergeDeclarations(
        owner,
        classes.slice(from).map((ancestor) => ({ name, sources: sources.of(ancestor) })),
        this.faults,
      );
    const [own, all] = [mappingOf(first), mappingOf(0)];
    for (const subtype of registeredSubtypes(classes[0])) this.speller.className(subtype, report);
    const access =
      all.settings.access ?? options.access ?? (this.model.exactShapeOf(owner).open ? 'fields' : 'declared');
    const inherited = first > 0 && parent ? initialFields(classes[first - 1]) : new Map();
    const fields =
      access === 'declared' || all.settings.creator
        ? []
        : [...initialFields(owner)].filter(([key]) => !inherited.has(key));
    const properties = new Map<string, object>(
      fields.map(([key, value]) => [key, { type: typeOfInitialValue(value) }]),
    );
    for (const [key, { declaration }] of own.properties) {
      const isUntyped =
        all.properties.get(key)?.declaration.type === undefined && !declaration.transient && !all.settings.creator;
      properties.set(key, {
        ...(isUntyped && initialFields(owner).has(key) && { type: typeOfInitialValue(initialFields(owner).get(key)) }),
        ...declaration,
      });
    }
    const { typeName, subtypes, abstract, transient, since, until } = own.own;
    const settings = { ...own.settings, typeName, subtypes, abstract, transient, since, until, access };
    return {
      complete: true,
      ...(sources.dynamic.has(owner) && { dynamic: true }),
      ...(first > 0 && { extends: sources.nameOf(classes[first - 1]) }),
      ...this.settings(first === 0 ? this.withConventions(settings) : settings, name),
      ...this.properties(properties, name),
    };
  }

  /** The declaration of a `t.object`, or the options of a choice. */
  private object(declaration: TypeDeclaration, path: string, isChoice: boolean): Fields {
    const { settings, properties } = mergeDeclarations(
      undefined,
      [{ name: path, sources: [{ declaration }] }],
      this.faults,
    );
    const { naming } = this.model.options;
    const named = (key: string): object => (isChoice && naming ? { name: namingFunction(naming)(key, 'key') } : {});
    const members = new Map([...properties].map(([key, member]) => [key, { ...named(key), ...member.declaration }]));
    return { ...(!isChoice && this.settings(this.withConventions(settings), path)), ...this.properties(members, path) };
  }

  /** The context's conventions go under those of the class, so that the document needs no options beside it. */
  private withConventions(settings: TypeDeclaration): TypeDeclaration {
    const { options } = this.model;
    const unstated = (conventions: Conventions = {}): Fields =>
      Object.fromEntries(Object.entries(conventions).filter(([key]) => (settings as Fields)[key] === undefined));
    const shared = Object.fromEntries(CONVENTIONS.map((key) => [key, settings[key] ?? options[key]]));
    return {
      ...settings,
      ...shared,
      json: { ...unstated(options.json), ...settings.json },
      xml: { ...unstated(options.xml), ...settings.xml },
    };
  }

  private properties(members: ReadonlyMap<string, object>, path: string): Fields {
    return members.size > 0
      ? {
          properties: Object.fromEntries(
            [...members].map(([key, member]) => [key, this.settings(member, `${path}.${key}`)]),
          ),
        }
      : {};
  }

  private settings(settings: object, path: string): Fields {
    const report = this.faults.at({ path });
    const entries = Object.entries(settings).map(([key, value]) => [
      key,
      value === undefined || key === 'replace' ? undefined : this.setting(key, value, path, report),
    ]);
    return Object.fromEntries(
      entries.filter(
        ([key, value]) =>
          value !== undefined && (key === 'virtualAccess' || !isPlainObject(value) || Object.keys(value).length > 0),
      ),
    );
  }

  private setting(key: string, value: unknown, path: string, report: Report): unknown {
    const { speller } = this;
    const spell = (type: unknown): string => speller.spell(type as TypeRef, path, report);
    if (key === 'type' || key === 'itemType' || key === 'adapter') return spell(value);
    if (key === 'typeArguments') return (value as unknown[]).map(spell);
    if (key === 'facets') return speller.facets(value as Fields, report);
    if (key === 'initial' || key === 'default')
      return Array.isArray(value) ? '[]' : typeof value === 'bigint' ? String(value) : value;
    if (
      key === 'tags' &&
      Object.values(value as Fields).some((tag) => !['string', 'number', 'boolean'].includes(typeof tag))
    )
      report('a file can hold only strings, numbers and booleans as tags');
    if (key === 'tags' || key === 'namespaces') return value;
    if (key === 'views')
      return Object.fromEntries(
        Object.entries(value as Fields).map(([name, view]) => [name, Array.isArray(view) ? { paths: view } : view]),
      );
    if (key === 'fallback') return spell(typeof value === 'function' && !value.prototype ? value() : value);
    if (key === 'subtypes') {
      const listed: object = typeof value === 'function' ? value() : value;
      return Array.isArray(listed)
        ? listed.map(spell)
        : Object.fromEntries(Object.entries(listed).map(([name, subtype]) => [name, spell(subtype)]));
    }
    if (typeof value === 'function') return `@${speller.functionName(value, key, report)}`;
    if (isTypeLike(value)) return `@${speller.adapterName(value, report)}`;
    return isPlainObject(value) ? this.settings(value, path) : value;
  }
}
