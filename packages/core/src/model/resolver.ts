import { describeValue, expectedFound } from '../issues/messages';
import type { Format } from '../run/run';
import { calendarScalar } from '../scalars/moments';
import type { Scalar } from '../scalars/scalar';
import { BYTE_SPELLINGS, DATE_SPELLINGS, partOfDate } from '../scalars/spellings';
import { parseTypeExpression } from '../types/expression';
import { UNKNOWN } from '../types/t';
import { type Class, isTypeNode, type TypeLike, type TypeNode, type TypeRef } from '../types/type';
import { typedArrayType } from '../types/typed-arrays';
import { builtinScalar } from './adapters';
import { withDefaultNames } from './default-names';
import { buildClassShape } from './family';
import { Faults } from './faults';
import { lineage } from './members';
import { type Mapping, mergeDeclarations, UNDEFINED_TYPE } from './merge';
import { nodeShape } from './node-shape';
import { BY_TO_JSON, goesByToJson } from './object-shape';
import { contextView, type Resolution } from './resolution';
import type { Scope, Spelling } from './scope';
import type { AdaptedShape, Place, Shape } from './shape';
import type { Mappings, Sources } from './sources';

/** Far more than any real chain of types. A type that builds new types without end reaches it. */
const MAX_GENERATIONS = 1000;

/** What a resolver takes from its model. */
export type Ground = Pick<Resolution, 'format' | 'options' | 'sources' | 'top' | 'exactShapeOf'> & {
  readonly answers: Map<object, Map<Class, unknown>>;
};

/** One attempt to turn types into shapes. Its shapes stay in their scopes only if it finds no fault. */
export class Resolver implements Resolution {
  readonly faults: Faults;
  readonly format: Format | undefined;
  readonly options: Mappings;
  readonly sources: Sources;
  readonly top: Scope;
  readonly exactShapeOf: Resolution['exactShapeOf'];
  private readonly made: [Scope, object][] = [];
  /** The types that are being built, each with the delegate that stands for it inside its own adapter. */
  private readonly underway = new Map<object, TypeNode | undefined>();
  private readonly ground: Ground;
  private queue: (() => void)[] = [];
  private readonly finishing: (() => void)[] = [];

  constructor(ground: Ground, faults: Faults) {
    const { format, options, sources, top } = ground;
    this.exactShapeOf = (owner) => ground.exactShapeOf(owner);
    this.ground = ground;
    this.format = format;
    this.options = options;
    this.sources = sources;
    this.top = top;
    this.faults = faults;
  }

  once<T>(topic: object, owner: Class, work: () => T): T {
    const known = this.ground.answers.get(topic) ?? new Map<Class, unknown>();
    this.ground.answers.set(topic, known);
    if (!known.has(owner)) known.set(owner, work());
    return known.get(owner) as T;
  }

  anew<T>(work: (resolution: Resolution) => T): T {
    const resolver = new Resolver(this.ground, new Faults());
    return resolver.attempt(() => work(resolver));
  }

  later(work: () => void): void {
    this.queue.push(work);
  }

  last(work: () => void): void {
    this.finishing.push(work);
  }

  /** Does some work and all that it puts off, and throws the faults. */
  attempt<T>(work: () => T): T {
    try {
      const result = work();
      for (let generation = 0; this.queue.length > 0; generation++) {
        const works = this.queue;
        this.queue = [];
        if (generation < MAX_GENERATIONS && this.made.length < 1e6) for (const next of works) next();
        else this.faults.add({ path: '$' }, 'the type never ends; let t.lazy return one and the same type each time');
      }
      this.faults.throwIfAny();
      for (const next of this.finishing) next();
      this.faults.throwIfAny();
      return result;
    } catch (error) {
      for (const [scope, type] of this.made) scope.shapes.delete(type);
      // Their faults must be found again the next time.
      this.ground.answers.clear();
      throw error;
    }
  }

  mappingOf(owner: Class): Mapping {
    const generations = (): Parameters<typeof mergeDeclarations>[1] =>
      lineage(owner).map((ancestor) => ({ name: this.sources.nameOf(ancestor), sources: this.sources.of(ancestor) }));
    return this.once(mergeDeclarations, owner, () =>
      withDefaultNames(mergeDeclarations(owner, generations(), this.faults), this),
    );
  }

  resolve(type: TypeRef, place: Place, scope: Scope): Shape {
    if (typeof type === 'string')
      return this.resolve(this.faults.guard(place, '', () => parseTypeExpression(type)) ?? UNKNOWN, place, scope);
    if (typeof type === 'function')
      return this.resolveIn(builtinScalar(type) ?? type, place, builtinScalar(type) ? scope : this.top);
    if (isTypeNode(type))
      return this.resolveIn(type, place, type.kind === 'object' || type.kind === 'choice' ? scope.plain : scope);
    return this.fault(
      place,
      type === undefined ? UNDEFINED_TYPE : expectedFound('a class or a t type', describeValue(type)),
    );
  }

  resolveIn(type: Class | TypeNode, place: Place, scope: Scope): Shape {
    const known = scope.shapes.get(type);
    if (known) return known;
    const delegate = this.underway.get(type);
    if (delegate) return this.resolveIn(delegate, place, scope);
    if (this.underway.has(type) || this.underway.size > MAX_GENERATIONS)
      return this.fault(place, 'the type refers to itself with no object or collection in between');
    this.underway.set(type, undefined);
    const shape = this.build(type, place, scope);
    this.underway.delete(type);
    scope.shapes.set(type, shape);
    this.made.push([scope, type]);
    return shape;
  }

  instantiate(typeArguments: readonly TypeRef[], place: Place, outer: Scope): Scope {
    return typeArguments.reduce<Scope>((scope, type) => {
      const written = isTypeNode(type) && type.kind === 'param' ? (outer.typeArguments[type.index] ?? UNKNOWN) : type;
      return scope.withArgument(this.resolve(type, place, outer), written as TypeLike);
    }, this.top);
  }

  isAdapted(owner: Class): boolean {
    const delegate: TypeNode = { kind: 'delegate', type: owner, below: 0, scope: this.top };
    return (
      Boolean(this.mappingOf(owner).settings.adapter) || this.sources.adapters.some((rule) => rule(owner, [], delegate))
    );
  }

  fault(place: Place, message: string): Shape {
    this.faults.add(place, message);
    return UNKNOWN;
  }

  private build(type: Class | TypeNode, place: Place, scope: Scope): Shape {
    if (typeof type === 'function') return this.adapted(type, this.sources.adapters.length, place, scope);
    if (type.kind === 'delegate') return this.adapted(type.type, type.below, place, type.scope as Scope);
    if (type.kind !== 'scalar') return nodeShape(type, place, scope, this);
    return this.spelled(type, scope.spelling, place) ?? this.adapted(type, this.sources.adapters.length, place, scope);
  }

  /** Binds a class or a scalar by the strongest of the context's first `below` adapters, then by its own, then as it is. */
  private adapted(type: Class | Scalar, below: number, place: Place, scope: Scope): Shape {
    if (typeof type === 'function' && !type.prototype) {
      return this.fault(
        place,
        'expected a class or a t type, found a function; to refer to a class later, write t.lazy(() => TheClass)',
      );
    }
    for (let index = below - 1; index >= -1; index--) {
      const delegate: TypeNode = { kind: 'delegate', type, below: index, scope };
      const replacement =
        index >= 0
          ? this.faults.guard(place, 'the adapter factory', () =>
              this.sources.adapters[index](type, scope.typeArguments, delegate),
            )
          : typeof type === 'function' && this.mappingOf(type).settings.adapter;
      if (!replacement) continue;
      if (this.underway.has(type)) this.underway.set(type, delegate);
      const shape = this.resolve(replacement, place, scope);
      return typeof type !== 'function' && shape.kind === 'adapted' ? { ...shape, like: type } : shape;
    }
    if (typeof type === 'function') return this.classShape(type, place, scope);
    const { mimeType, inline } = scope.spelling;
    return (
      this.spelled(type, { ...contextView(this), mimeType, inline }, place) ??
      (type.name === 'bytes' ? { ...type, mimeType, inline } : type)
    );
  }

  private spelled(scalar: Scalar, { bytes, dates, form, mimeType, inline }: Spelling, place: Place): Shape | undefined {
    if (form && scalar.name === 'calendar') return calendarScalar(form);
    if (form && scalar.name === 'date') return partOfDate(form);
    const type =
      scalar.name === 'bytes'
        ? bytes && BYTE_SPELLINGS[bytes]
        : scalar.name === 'date' && (typeof dates === 'string' ? DATE_SPELLINGS[dates] : dates);
    if (!type) return undefined;
    if (isTypeNode(type) && type.kind === 'scalar') return { ...type, mimeType, inline };
    const shape = this.resolve(type, place, this.top.withSpelling({ dates: 'iso' }));
    return shape.kind === 'adapted' ? { ...shape, like: scalar, isStrict: true } : shape;
  }

  private classShape(owner: Class, place: Place, scope: Scope): Shape {
    const typedArray = typedArrayType(owner);
    if (typedArray) return this.resolve(typedArray, place, scope);
    const mapping = this.mappingOf(owner);
    const { fromJSON } = owner as { fromJSON?: (data: unknown) => unknown };
    if (typeof fromJSON === 'function' && goesByToJson(mapping)) {
      const written = BY_TO_JSON as AdaptedShape;
      return {
        ...written,
        adapter: { ...written.adapter, for: owner, unmarshal: (data) => fromJSON.call(owner, data) },
      };
    }
    const collection = [Array, Set, Map].find((base) => owner.prototype instanceof base);
    if (collection) return this.fault(place, `${owner.name} extends ${collection.name}, so it needs an adapter`);
    const isNative = !mapping.isMapped && /\{\s*\[native code\]\s*\}$/.test(Function.prototype.toString.call(owner));
    return isNative
      ? this.fault(place, `the built-in class ${owner.name} cannot be mapped; use a t type or an adapter`)
      : buildClassShape(owner, scope, this);
  }
}
