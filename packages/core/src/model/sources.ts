import { BINDINGS_VERSION, type Bindings, ORIGIN, type OriginOf } from '../declare/declaration';
import { namingRule } from '../declare/declaration-rules';
import { type Entry, entriesOf } from '../declare/registry';
import { anything, checkSettings, either, list, type Rules, table } from '../declare/rules';
import { describeValue, expectedFound, quote } from '../issues/messages';
import { suggest } from '../issues/suggest';
import { scalars } from '../scalars';
import type { Scalar } from '../scalars/scalar';
import { BUILT_IN_NAMES } from '../types/expression';
import { type Class, isTypeNode, type Type, type TypeNode } from '../types/type';
import type { Faults } from './faults';
import type { Naming } from './naming';

/** What a context adds to the mappings that classes carry. */
export interface MappingOptions {
  /** The classes that bindings may name and that `unmarshal` picks among. An array names them by `Class.name`. */
  readonly classes?: { readonly [name: string]: Class } | readonly Class[];
  /** Applied in order, over what the classes declare. */
  readonly bindings?: readonly Bindings[];
  /** Types that bindings may name by their keys. One whose adapter has `for` serves every use of that class or scalar. */
  readonly adapters?: { readonly [name: string]: Type } | readonly Type[];
  /** Gives, in both formats, the names that nothing states. */
  readonly naming?: Naming;
}

export const MAPPING_RULES: Rules<MappingOptions> = {
  classes: either(table, list),
  bindings: list,
  adapters: either(table, list),
  naming: namingRule,
};

/** A declaration, with the place of each of its settings where a file holds it. */
export interface Source extends Entry {
  /** Whether it comes from bindings rather than code. */
  readonly external?: boolean;
  readonly originOf?: OriginOf;
}

/** The declarations and names that one model draws on. */
export class Sources {
  readonly classes = new Map<string, Class>();
  private readonly types = new Map<string, TypeNode>();
  private readonly adapters = new Map<unknown, TypeNode>();
  private readonly bound = new Map<Class, Source[]>();

  constructor({ classes = {}, adapters = {}, bindings = [] }: MappingOptions, faults: Faults) {
    for (const [key, value] of Object.entries(classes)) {
      const report = faults.at({ path: `classes.${key}` });
      const name = Array.isArray(classes) ? value?.name : key;
      if (typeof value !== 'function') report(expectedFound('a class', describeValue(value)));
      else if ((this.classes.get(name) ?? value) !== value)
        report(`two classes are called ${quote(name)}; give classes as an object to name them`);
      else this.classes.set(name, value);
    }
    for (const [key, type] of Object.entries(adapters as Record<string, unknown>)) {
      if (!isTypeNode(type))
        faults.add({ path: `adapters.${key}` }, expectedFound('a type, such as t.adapt(...)', describeValue(type)));
      else if (type.kind === 'adapt' && type.adapter?.for) this.adapters.set(identity(type.adapter.for), type);
      else if (Array.isArray(adapters))
        faults.add({ path: `adapters.${key}` }, 'an adapter without a name needs `for` to say what it adapts');
      if (isTypeNode(type)) this.types.set(key, type);
    }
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

  /** The context's adapter for every use of a class or scalar. */
  adapterFor(type: Class | TypeNode): TypeNode | undefined {
    return this.adapters.get(identity(type));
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

/** A built-in scalar goes by its name, which holds across copies of the package. */
function identity(type: unknown): unknown {
  const node = builtinScalar(type) ?? type;
  return isTypeNode(node) && node.kind === 'scalar' ? node.name : node;
}

/** The scalar that a built-in class stands for. */
export function builtinScalar(type: unknown): Scalar | undefined {
  return type === Date ? scalars.date : type === URL ? scalars.url : type === Uint8Array ? scalars.bytes : undefined;
}
