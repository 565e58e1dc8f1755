import type { Format } from '../run/run';
import { typeOfValue } from '../types/of-value';
import { UNKNOWN } from '../types/t';
import type { Class, TypeNode, TypeRef } from '../types/type';
import { builtinTag, type Fields, isPlainObject } from '../types/values';
import { Faults } from './faults';
import { dataFields, lineage } from './members';
import { BY_TO_JSON, buildObjectShape } from './object-shape';
import { Resolver } from './resolver';
import { Scope } from './scope';
import { alike, type ObjectShape, type Shape } from './shape';
import { type Mappings, Sources } from './sources';

/** An object that is used as a dictionary could otherwise fill the memory with shapes. */
const MAX_VARIANTS = 64;

const ROOT = { path: '$' };

/** The mappings of one configuration, as one format sees them. It resolves each type once, when it is first met. */
export class Model {
  /** Undefined for validation. */
  readonly format: Format | undefined;
  readonly options: Mappings;
  readonly sources: Sources;
  /** The same mappings as XML sees them, which is what a schema speaks of. */
  readonly xmlModel: () => Model;
  readonly top = new Scope();
  /** What resolvers have worked out of classes, by topic. */
  readonly answers = new Map<object, Map<Class, unknown>>();
  private readonly variants = new WeakMap<ObjectShape, Map<string, ObjectShape>>();
  private readonly exact = new WeakMap<Class, ObjectShape>();
  private readonly expressions = new Map<string, TypeNode>();
  private readonly engines = new Map<unknown, unknown>();

  constructor(options: Mappings, format: Format | undefined, xmlModel: () => Model) {
    this.xmlModel = xmlModel;
    const faults = new Faults();
    this.format = format;
    this.options = options;
    this.sources = new Sources(options, faults);
    const { classes, names, elements, schemaTypes, schemaElements, trustsSchemas } = this.sources;
    const types = [
      ...[...classes].filter(([, owner]) => !(trustsSchemas && schemaTypes.has(owner))),
      ...names.definitions,
      ...[...elements].filter(([name]) => !schemaElements.has(name)),
    ];
    this.attempt((resolver) => types.map(([path, type]) => resolver.resolve(type, { path }, this.top)), faults);
  }

  shapeOf(type: TypeRef): Shape {
    if (typeof type === 'string') return this.shapeOf(this.parsed(type));
    return this.top.shapes.get(type as object) ?? this.attempt((resolver) => resolver.resolve(type, ROOT, this.top));
  }

  /** The shape to write or validate a value by where no type is stated. Plain data goes by the rules for untyped values. */
  shapeToWrite(value: unknown): Shape {
    const shape = this.shapeOfValue(value);
    return shape === undefined || ['scalar', 'array', 'set', 'map', 'record'].includes(shape.kind) ? UNKNOWN : shape;
  }

  /** The shape of an untyped value, or undefined for one that is no data, such as a function or a Promise. */
  shapeOfValue(value: unknown): Shape | undefined {
    const type = typeOfValue(value);
    if (typeof type !== 'function')
      return type?.kind === 'record' && typeof (value as Fields).toJSON === 'function'
        ? BY_TO_JSON
        : type && this.shapeOf(type);
    if (builtinTag(value) === 'Object' || ArrayBuffer.isView(value) || this.isMappable(type)) return this.shapeOf(type);
    return typeof (value as Fields).toJSON === 'function' ? BY_TO_JSON : undefined;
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
    if (owner === declared.class || declared.isExact)
      return declared.standIn ?? (declared.open ? this.withFieldsOf(declared, value) : declared);
    if (declared.scope && declared.scope !== this.top)
      return alike(
        declared,
        this.attempt((resolver) => resolver.resolveIn(owner, ROOT, declared.scope as Scope)),
      );
    // Inside the adapter of a class, its subclasses have been adapted already.
    return alike(
      declared,
      this.shapeOf(declared.class).kind === 'object' ? this.shapeOf(owner) : this.exactShapeOf(owner),
    );
  }

  /** The shape of the instances of this very class, without its adapters and subtypes. */
  exactShapeOf(owner: Class): ObjectShape {
    const shape =
      this.exact.get(owner) ??
      Object.assign(
        this.attempt((resolver) => buildObjectShape(resolver.mappingOf(owner), this.top, resolver)),
        { isExact: true },
      );
    this.exact.set(owner, shape);
    return shape;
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

  private parsed(expression: string): TypeNode {
    const node = this.expressions.get(expression) ?? { kind: 'lazy', get: () => expression };
    this.expressions.set(expression, node);
    return node;
  }

  /** Whether a class of built-in objects, such as RegExp, has a mapping or an adapter. */
  private isMappable(owner: Class): boolean {
    const delegate: TypeNode = { kind: 'delegate', type: owner, below: 0, scope: this.top };
    return (
      lineage(owner).some((ancestor) => this.sources.of(ancestor).some(({ isShared }) => !isShared)) ||
      this.sources.adapters.some((rule) => rule(owner, [], delegate))
    );
  }

  private withFieldsOf(shape: ObjectShape, value: object): ObjectShape {
    const { properties } = shape;
    if (Object.keys(value).every((key, index) => properties[index]?.key === key)) return shape;
    const fields = [...dataFields(value).keys()].filter((field) => !properties.some(({ key }) => key === field));
    if (fields.length === 0) return shape;
    const variants = this.variants.get(shape) ?? new Map<string, ObjectShape>();
    const signature = JSON.stringify(fields);
    const variant = variants.get(signature) ?? this.variant(shape, fields);
    if (variants.size < MAX_VARIANTS) this.variants.set(shape, variants.set(signature, variant));
    return variant;
  }

  private variant(shape: ObjectShape, fields: readonly string[]): ObjectShape {
    const wider = this.attempt((resolver) =>
      buildObjectShape(resolver.mappingOf(shape.class as Class), this.top, resolver, fields),
    ).properties;
    const tags = shape.properties.filter(({ key }) => !wider.some((other) => other.key === key));
    return {
      ...shape,
      open: false,
      properties: [
        ...tags,
        ...wider.map((property) => shape.properties.find(({ key }) => key === property.key) ?? property),
      ],
    };
  }

  private attempt<T>(work: (resolver: Resolver) => T, faults = new Faults()): T {
    const resolver = new Resolver(this, faults);
    return resolver.attempt(() => work(resolver));
  }
}
