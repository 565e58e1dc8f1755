// Types as the expressions and definitions of a bindings file.
import {
  builtinScalar,
  type Class,
  type Fields,
  isTypeNode,
  namedValues,
  type Report,
  type Sources,
  scalarName,
  scalars,
  simpleName,
  type TypeDeclaration,
  type TypeNode,
  type TypeRef,
  t,
} from '@treebind/core';

type SpellObject = (declaration: TypeDeclaration, path: string, isChoice: boolean) => Fields;

export class TypeSpeller {
  readonly definitions: Map<string, object>;
  private readonly sources: Sources;
  private readonly spellObject: SpellObject;
  private readonly defined = new Map<object, string>();
  private readonly underway = new Set<object>();

  constructor(sources: Sources, spellObject: SpellObject) {
    this.sources = sources;
    this.spellObject = spellObject;
    this.definitions = new Map(sources.definitions);
  }

  spell(type: TypeRef, path: string, report: Report): string {
    if (typeof type === 'string') return type;
    const node = builtinScalar(type) ?? type;
    if (!isTypeNode(node)) return this.className(node as Class, report);
    const known = this.defined.get(node) ?? nameIn(this.sources.names.types, node);
    if (known !== undefined) return known;
    // A collection that holds itself needs a name to refer to.
    if (this.underway.has(node)) return this.define(node, path, () => ({ type: this.expression(node, path, report) }));
    this.underway.add(node);
    const expression = this.expression(node, path, report);
    this.underway.delete(node);
    return expression;
  }

  className(owner: Class, report: Report): string {
    const name = nameIn(this.sources.classes, owner);
    if (name === undefined && !ArrayBuffer.isView(owner.prototype))
      report(`the class ${owner.name} must be among the context's classes to be exported`);
    return name ?? owner.name;
  }

  functionName(value: unknown, setting: string, report: Report): string {
    const name = nameIn(this.sources.names.functions, value);
    if (name === undefined) report(`the function for ${setting} must be among the context's functions to be exported`);
    return name ?? '';
  }

  adapterName(type: unknown, report: Report): string {
    const name = nameIn(this.sources.names.types, type);
    if (name === undefined)
      report("a type with code of its own must be among the context's adapters, under a name, to be exported");
    return name ?? 'unknown';
  }

  facets(facets: Fields, report: Report): Fields {
    const spell = (value: unknown): unknown => {
      if (typeof value !== 'object') return typeof value === 'bigint' ? String(value) : value;
      if (scalars.date.is(value)) return scalars.date.format(value);
      const { source, flags } = value as RegExp;
      if (/[^guy]/.test(flags)) report(`a file cannot hold the flags of /${source}/${flags}`);
      return /^\^[^|]*[^\\]\$$/.test(source) ? source.slice(1, -1) : `[^]*?(?:${source})[^]*`;
    };
    return Object.fromEntries(Object.entries(facets).map(([name, value]) => [name, spell(value)]));
  }

  private expression(node: TypeNode, path: string, report: Report): string {
    const spell = (type: TypeRef): string => this.spell(type, path, report);
    const tight = (type: TypeRef): string => spell(type).replace(/^.* \| .*$/s, '($&)');
    const define = (build: () => object): string => this.define(node, path, build);
    switch (node.kind) {
      case 'scalar':
        return scalarName(node);
      case 'unknown':
        return 'unknown';
      case 'named':
        return node.name;
      case 'param':
        return `$${node.index}`;
      case 'lazy':
        return spell(node.get());
      case 'array':
        return `${tight(node.item)}[]`;
      case 'optional':
        return `${tight(node.inner)}?`;
      case 'nullable':
        return `${spell(node.inner)} | null`;
      case 'union':
        return node.branches.map(spell).join(' | ');
      case 'tuple':
        return `[${node.items.map(spell).join(', ')}]`;
      case 'set':
        return `set<${spell(node.item)}>`;
      case 'record':
        return `record<${spell(node.value)}>`;
      case 'map':
        return `map<${spell(node.key)}, ${spell(node.value)}>`;
      case 'generic':
        return `${spell(node.class)}<${node.typeArguments.map(spell).join(', ')}>`;
      case 'ref':
        return node.keys
          ? define(() => ({
              ref: spell(node.target),
              keys: this.spellObject({ properties: node.keys }, path, true).properties,
            }))
          : `ref<${spell(node.target)}>`;
      case 'restrict':
        return define(() => ({ type: spell(node.inner), facets: this.facets(node.facets as Fields, report) }));
      case 'object':
        return define(() => ({ object: this.spellObject(node.declaration, path, false) }));
      case 'choice':
        return node === (t.anyElement as unknown)
          ? 'anyElement'
          : define(() => ({
              options: this.spellObject({ properties: node.options }, path, true).properties ?? {},
              ...node.settings,
            }));
      case 'enum':
        return this.enumeration(node, define);
      default:
        return this.adapterName(node, report);
    }
  }

  private enumeration(
    { values, settings }: TypeNode & { kind: 'enum' },
    define: (build: () => object) => string,
  ): string {
    const named = namedValues(values);
    const literals = named.map(([, value]) => (typeof value === 'string' ? `'${value}'` : String(value)));
    if (!settings && literals.every((literal) => /^(?:'[^']*'|-?\d+(?:\.\d+)?|true|false)$/.test(literal)))
      return literals.join(' | ');
    const { wire = {}, ...rest } = (settings ?? {}) as { wire?: 'names' | Fields };
    const spellings = named.flatMap(([name, value]) =>
      wire === 'names' ? [[value, name]] : Object.hasOwn(wire, name) ? [[value, wire[name]]] : [],
    );
    return define(() => ({
      values: named.map(([, value]) => value),
      ...(spellings.length > 0 && { wire: Object.fromEntries(spellings) }),
      ...rest,
    }));
  }

  /** A definition is named after the first place that needs it. */
  private define(node: object, path: string, build: () => object): string {
    const stem = path
      .split('.')
      .slice(-2)
      .map((part) =>
        simpleName(part)
          .replace(/[^\p{ID_Continue}]/gu, '')
          .replace(/^./u, (first) => first.toUpperCase()),
      )
      .join('');
    let name = stem;
    for (let number = 2; this.definitions.has(name) || this.sources.names.typeOf(name); number++)
      name = `${stem}${number}`;
    this.defined.set(node, name);
    this.definitions.set(name, {});
    this.definitions.set(name, build());
    return name;
  }
}

function nameIn(names: ReadonlyMap<string, unknown>, value: unknown): string | undefined {
  return [...names].find(([, candidate]) => candidate === value)?.[0];
}
