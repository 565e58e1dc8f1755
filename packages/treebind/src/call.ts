// From the arguments of a call to what an engine needs: checked options, a model and a shape.
import { draftShape } from '@treebind/codec';
import {
  checkOptions,
  describeValue,
  expectedFound,
  inView,
  MAPPING_RULES,
  type Mappings,
  Model,
  objectOf,
  type ReadOptions,
  refuse,
  registry,
  type rules,
  type Shape,
  type TypeLike,
  UNKNOWN,
  type ViewOption,
} from '@treebind/core';

/** States the type of a value that cannot tell it, such as a plain object. */
export interface TypeOption {
  readonly type?: TypeLike;
}

/** What a model is for. I-JSON has one of its own, since it spells bytes in another way. */
type Purpose = 'validation' | 'json' | 'iJson' | 'xml';

/** The mappings and the default options that calls run under. */
export class Configuration {
  readonly defaults: object;
  /** Undefined until an asynchronous source has answered. */
  private mappings: Mappings | undefined;
  private models: { [P in Purpose]?: Model } = {};
  private revision = -1;

  constructor(mappings: Mappings | undefined, defaults: object) {
    this.mappings = mappings;
    this.defaults = defaults;
  }

  /** A class that gains a declaration after its first use outdates the models. */
  model(purpose: Purpose): Model {
    if (this.revision !== registry.revision) {
      this.models = {};
      this.revision = registry.revision;
    }
    this.models[purpose] ??= this.resolve(
      this.mappings ?? refuse('usage', 'the context has no bindings yet; await its ready promise'),
      purpose,
    );
    return this.models[purpose];
  }

  /** Takes other mappings, once `check` has seen a model of them for each purpose that is in use. If that throws, the old ones stay. */
  replace(mappings: Mappings, check: (model: Model, old: Model) => void): void {
    const models: typeof this.models = { validation: this.resolve(mappings, 'validation') };
    for (const [purpose, old] of Object.entries(this.models) as [Purpose, Model][])
      check((models[purpose] ??= this.resolve(mappings, purpose)), old);
    this.mappings = mappings;
    this.models = models;
    this.revision = registry.revision;
  }

  /** The options of a call over the defaults. */
  options<T extends { readonly limits?: object }>(given: T | undefined, known: rules.Rules<T>): T {
    const defaults = this.defaults as T;
    if (given === undefined) return defaults;
    const misplaced = Object.keys(Object(given)).find((key) => Object.hasOwn(MAPPING_RULES, key));
    if (misplaced)
      refuse(
        'usage',
        `${misplaced} is an option of createContext, which compiles the mappings once for all of its calls`,
      );
    const stated = checkOptions(given, known);
    return { ...defaults, ...stated, limits: { ...defaults.limits, ...stated.limits } };
  }

  private resolve(mappings: Mappings, purpose: Purpose): Model {
    const xmlModel = (): Model => this.model('xml');
    if (purpose === 'iJson')
      return new Model({ ...mappings, json: { ...mappings.json, bytes: 'base64url', dates: 'iso' } }, 'json', xmlModel);
    return new Model(mappings, purpose === 'validation' ? undefined : purpose, xmlModel);
  }
}

/** The key under which a context keeps its configuration. */
export const CONFIGURATION: unique symbol = Symbol.for('treebind.configuration');

/** What the top-level functions run under. */
export const STANDARD: Configuration = /* @__PURE__ */ new Configuration({}, {});

export function shapeToWrite(model: Model, value: unknown, options: TypeOption & ViewOption): Shape {
  const { type, view } = options;
  // A view needs a class, which a list tells by its first item.
  if (type === undefined && view !== undefined && Array.isArray(value))
    return value.length === 0 ? UNKNOWN : { kind: 'array', item: shapeToWrite(model, value[0], options) };
  return statedShape(model, type, options) ?? inView(model.shapeToWrite(value), view);
}

export function statedShape(model: Model, type: TypeLike | undefined, { view }: ViewOption): Shape | undefined {
  return type === undefined ? undefined : inView(model.shapeOf(type), view);
}

/** Undefined where the document must tell. */
export function shapeToRead(model: Model, type: TypeLike | undefined, options: ReadOptions): Shape | undefined {
  const { view, into } = options;
  if (into === undefined)
    return type === undefined && view !== undefined
      ? refuse('usage', 'a view needs the type to be stated')
      : statedShape(model, type, options);
  const own = model.shapeToWrite(into);
  const owner = type === undefined ? undefined : objectOf(model.shapeOf(type))?.class;
  if (owner && !(into instanceof owner))
    refuse('usage', expectedFound(`an instance of ${owner.name} to read into`, describeValue(into)));
  const shape =
    type === undefined || (owner && owner !== into.constructor && model.shapeOf(type).kind === 'object')
      ? inView(own, view)
      : (statedShape(model, type, options) as Shape);
  const draft = objectOf(shape) && draftShape(shape);
  return draft && draft !== shape
    ? draft
    : refuse(
        'usage',
        'only an object with a mapping can be read into, and none that is made from arguments or by a pick function',
      );
}

/** The configuration of a context, or without one that of the top-level functions. */
export function configurationOf(context: object | undefined): Configuration {
  if (context === undefined) return STANDARD;
  return (
    (context as { [CONFIGURATION]?: Configuration } | null)?.[CONFIGURATION] ??
    refuse('usage', expectedFound('a context', describeValue(context)))
  );
}
