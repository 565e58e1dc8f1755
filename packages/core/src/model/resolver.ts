import { describeThrown, describeValue, expectedFound } from '../issues/messages';
import { enumScalars, type Literal } from '../scalars/enum';
import { parseTypeExpression } from '../types/expression';
import { UNKNOWN } from '../types/t';
import { type Class, isTypeNode, type TypeNode, type TypeRef } from '../types/type';
import { resolveFacets } from './facets';
import type { Faults } from './faults';
import { lineage } from './members';
import { UNDEFINED_TYPE } from './merge';
import type { Naming } from './naming';
import { buildObjectShape, type Resolution } from './object-shape';
import type { ObjectShape, Place, Shape } from './shape';
import { builtinScalar, type Sources } from './sources';
import { insideMaybe, maybe, union } from './wrappers';

/** Far more than any real chain of types. A type that builds new types without end reaches it. */
const MAX_GENERATIONS = 1000;

/** One attempt to turn types into shapes. Its shapes join the model only if it finds no fault. */
export class Resolver implements Resolution {
  readonly faults: Faults;
  readonly naming: Naming | undefined;
  readonly made = new Map<object, Shape>();
  private readonly known: WeakMap<object, Shape>;
  private readonly sources: Sources;
  private readonly underway = new Set<object>();
  private queue: (() => void)[] = [];

  constructor(sources: Sources, naming: Naming | undefined, known: WeakMap<object, Shape>, faults: Faults) {
    this.sources = sources;
    this.naming = naming;
    this.known = known;
    this.faults = faults;
  }

  later(work: () => void): void {
    this.queue.push(work);
  }

  /** Does the work that was put off, and throws the faults. */
  finish(): void {
    for (let generation = 0; this.queue.length > 0; generation++) {
      const works = this.queue;
      this.queue = [];
      if (generation < MAX_GENERATIONS && this.made.size < 1e6) for (const work of works) work();
      else this.faults.add({ path: '$' }, 'the type never ends; let t.lazy return one and the same type each time');
    }
    this.faults.throwIfAny();
  }

  resolve(type: TypeRef, place: Place): Shape {
    if (typeof type === 'string') return this.guarded(place, '', () => parseTypeExpression(type));
    if (typeof type !== 'function' && !isTypeNode(type)) {
      return this.fault(
        place,
        type === undefined ? UNDEFINED_TYPE : expectedFound('a class or a t type', describeValue(type)),
      );
    }
    const cached = this.known.get(type) ?? this.made.get(type);
    if (cached) return cached;
    if (this.underway.has(type) || this.underway.size > MAX_GENERATIONS) {
      return this.fault(place, 'the type refers to itself with no object or collection in between');
    }
    this.underway.add(type);
    const shape = this.build(type as Class | TypeNode, place);
    this.underway.delete(type);
    this.made.set(type, shape);
    return shape;
  }

  classShape(owner: Class, extraFields?: readonly string[]): ObjectShape {
    const generations = lineage(owner).map((ancestor) => ({
      name: this.sources.nameOf(ancestor),
      sources: this.sources.of(ancestor),
    }));
    return buildObjectShape({ class: owner, generations, extraFields }, this);
  }

  private build(type: Class | TypeNode, place: Place): Shape {
    const adapter = this.sources.adapterFor(type);
    // Inside its own wire type, an adapted type stands for itself.
    if (adapter?.kind === 'adapt') return this.adapted(adapter, place, type);
    return typeof type === 'function' ? this.fromClass(type, place) : this.fromNode(type, place);
  }

  private fromClass(owner: Class, place: Place): Shape {
    const scalar = builtinScalar(owner);
    if (scalar) return scalar;
    if (!owner.prototype)
      return this.fault(
        place,
        'expected a class or a t type, found a function; to refer to a class later, write t.lazy(() => TheClass)',
      );
    const isNative = /\{\s*\[native code\]\s*\}$/.test(Function.prototype.toString.call(owner));
    if (isNative && this.sources.of(owner).length === 0)
      return this.fault(place, `the built-in class ${owner.name} cannot be mapped; use a t type or an adapter`);
    return this.classShape(owner);
  }

  private fromNode(node: TypeNode, place: Place): Shape {
    const resolve = (type: TypeRef): Shape => this.resolve(type, place);
    switch (node.kind) {
      case 'scalar':
      case 'unknown':
        return node;
      case 'enum':
        return this.enumeration(node.values, place);
      case 'array':
      case 'set':
        return this.container(node.kind, () => ({ item: resolve(node.item) }));
      case 'tuple': {
        const items = this.listed(node.items, place);
        return this.container('tuple', () => ({ items: items.map(resolve) }));
      }
      case 'map':
      case 'record':
        return this.container(node.kind, () => ({
          key: node.kind === 'map' ? resolve(node.key) : (node.key as Shape),
          value: resolve(node.value),
        }));
      case 'object': {
        const name = place.path === '$' ? 'object' : place.path;
        return buildObjectShape({ class: undefined, generations: [{ name, sources: [node] }] }, this);
      }
      case 'union':
        return union(this.listed(node.branches, place, 1).map(resolve));
      case 'optional':
      case 'nullable':
        return maybe(resolve(node.inner), node.kind === 'optional', node.kind === 'nullable');
      case 'lazy':
        return this.guarded(place, 't.lazy threw: ', node.get);
      case 'restrict':
        return insideMaybe(resolve(node.inner), (inner) => ({
          kind: 'restricted',
          inner,
          facets: resolveFacets(node.facets, inner, this.faults.at(place)),
        }));
      case 'refine':
        if (typeof node.schema?.['~standard']?.validate !== 'function')
          this.fault(place, expectedFound('a Standard Schema', describeValue(node.schema)));
        return insideMaybe(resolve(node.inner), (inner) => ({ kind: 'refined', inner, schema: node.schema }));
      case 'adapt':
        return this.adapted(node, place);
      case 'named': {
        const type = this.sources.named(node.name);
        return type ? resolve(type) : this.fault(place, this.sources.unknownName(node.name));
      }
      default:
        return this.fault(place, expectedFound('a class or a t type', describeValue(node)));
    }
  }

  private adapted({ wire, adapter }: TypeNode & { kind: 'adapt' }, place: Place, replaced?: Class | TypeNode): Shape {
    if (typeof adapter?.marshal !== 'function' || typeof adapter.unmarshal !== 'function') {
      return this.fault(place, 'an adapter needs the functions marshal and unmarshal');
    }
    const inner = wire === replaced && isTypeNode(wire) ? this.fromNode(wire, place) : this.resolve(wire, place);
    return { kind: 'adapted', inner, adapter };
  }

  private enumeration(values: readonly unknown[], place: Place): Shape {
    const scalars = enumScalars(this.listed(values, place, 1) as Literal[]);
    const stray = Array.isArray(values) ? values.findIndex((value) => !scalars.some((scalar) => scalar.is(value))) : -1;
    return stray < 0
      ? union(scalars)
      : this.fault(place, expectedFound('strings, numbers or booleans in t.enum', describeValue(values[stray])));
  }

  /** A collection exists before what it holds, which may be the collection itself. */
  private container<K extends Shape['kind']>(kind: K, parts: () => Omit<Shape & { kind: K }, 'kind'>): Shape {
    const shape = { kind };
    this.later(() => Object.freeze(Object.assign(shape, parts())));
    return shape as Shape;
  }

  private listed<T>(items: readonly T[], place: Place, least = 0): readonly T[] {
    if (Array.isArray(items) && items.length >= least) return items;
    this.fault(
      place,
      expectedFound(
        least ? 'an array with at least one item' : 'an array',
        Array.isArray(items) ? 'an empty one' : describeValue(items),
      ),
    );
    return [];
  }

  private guarded(place: Place, lead: string, get: () => TypeRef): Shape {
    let type: TypeRef;
    try {
      type = get();
    } catch (error) {
      return this.fault(place, lead + describeThrown(error));
    }
    return this.resolve(type, place);
  }

  private fault(place: Place, message: string): Shape {
    this.faults.add(place, message);
    return UNKNOWN;
  }
}
