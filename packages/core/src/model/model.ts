import { typeOfValue } from '../types/of-value';
import type { Class, TypeRef } from '../types/type';
import { builtinTag, isPlainObject } from '../types/values';
import { Faults } from './faults';
import { dataFields, lineage } from './members';
import { Resolver } from './resolver';
import type { ObjectShape, Shape } from './shape';
import { type MappingOptions, Sources } from './sources';

/** An object that is used as a dictionary could otherwise fill the memory with shapes. */
const MAX_VARIANTS = 64;

/** The mappings of one configuration. It resolves each type once, when it is first met. */
export class Model {
  readonly sources: Sources;
  private readonly options: MappingOptions;
  private readonly shapes = new WeakMap<object, Shape>();
  private readonly variants = new WeakMap<ObjectShape, Map<string, ObjectShape>>();
  private readonly engines = new Map<unknown, unknown>();

  constructor(options: MappingOptions) {
    const faults = new Faults();
    this.options = options;
    this.sources = new Sources(options, faults);
    this.attempt(
      (resolver) => [...this.sources.classes].map(([path, owner]) => resolver.resolve(owner, { path })),
      faults,
    );
  }

  shapeOf(type: TypeRef): Shape {
    return this.shapes.get(type as object) ?? this.attempt((resolver) => resolver.resolve(type, { path: '$' }));
  }

  /** The shape of an untyped value, or undefined for one that is no data, such as a function or a Promise. */
  shapeOfValue(value: unknown): Shape | undefined {
    const type = typeOfValue(value);
    if (typeof type === 'function' && builtinTag(value) !== 'Object' && !this.isMapped(type)) return undefined;
    return type && this.shapeOf(type);
  }

  /**
   * The shape to write a value by where `declared` is expected: that of its own class, with any fields it has gained.
   * A plain object may stand for a class. Undefined for a value that cannot stand there.
   */
  shapeOfInstance(declared: ObjectShape, value: unknown): Shape | undefined {
    if (isPlainObject(value)) return declared;
    if (!declared.class) return builtinTag(value) === 'Object' ? declared : undefined;
    if (!(value instanceof declared.class)) return undefined;
    const owner = Object.getPrototypeOf(value).constructor;
    if (owner !== declared.class) return this.shapeOf(owner);
    return declared.open ? this.withFieldsOf(declared, value) : declared;
  }

  /** The one engine that `create` makes for this model. */
  engine<T>(create: (model: Model) => T): T {
    let engine = this.engines.get(create) as T | undefined;
    if (engine === undefined) {
      engine = create(this);
      this.engines.set(create, engine);
    }
    return engine;
  }

  private isMapped(owner: Class): boolean {
    return (
      this.sources.adapterFor(owner) !== undefined ||
      lineage(owner).some((ancestor) => this.sources.of(ancestor).length > 0)
    );
  }

  private withFieldsOf(shape: ObjectShape, value: object): ObjectShape {
    const keys = Object.keys(value);
    if (keys.every((key, index) => shape.properties[index]?.key === key)) return shape;
    const fields = [...dataFields(value).keys()];
    const variants = this.variants.get(shape) ?? new Map<string, ObjectShape>();
    const signature = JSON.stringify(fields);
    const variant =
      variants.get(signature) ?? this.attempt((resolver) => resolver.classShape(shape.class as Class, fields));
    if (variants.size < MAX_VARIANTS) this.variants.set(shape, variants.set(signature, variant));
    return variant;
  }

  private attempt<T>(work: (resolver: Resolver) => T, faults = new Faults()): T {
    const resolver = new Resolver(this.sources, this.options.naming, this.shapes, faults);
    const result = work(resolver);
    resolver.finish();
    for (const [type, shape] of resolver.made) this.shapes.set(type, shape);
    return result;
  }
}
