// From the arguments of a call to what an engine needs: checked options, a model and a shape.
import {
  checkOptions,
  type MappingOptions,
  Model,
  registry,
  type rules,
  type Shape,
  type TypeLike,
  UNKNOWN,
} from '@treebind/core';

/** States the type of a value that cannot tell it, such as a plain object. */
export interface TypeOption {
  readonly type?: TypeLike;
}

/** The mappings and the default options that calls run under. */
export class Configuration {
  readonly defaults: object;
  private readonly mappings: MappingOptions;
  private resolved: Model | undefined;
  private revision = -1;

  constructor(mappings: MappingOptions, defaults: object) {
    this.mappings = mappings;
    this.defaults = defaults;
  }

  /** A class that gains a declaration after its first use outdates the model. */
  get model(): Model {
    return this.resolved !== undefined && this.revision === registry.revision ? this.resolved : this.refresh();
  }

  refresh(): Model {
    this.resolved = new Model(this.mappings);
    this.revision = registry.revision;
    return this.resolved;
  }

  /** The options of a call over the defaults. */
  options<T extends { readonly limits?: object }>(given: T | undefined, known: rules.Rules<T>): T {
    const defaults = this.defaults as T;
    if (given === undefined) return defaults;
    const stated = checkOptions(given, known);
    return { ...defaults, ...stated, limits: { ...defaults.limits, ...stated.limits } };
  }

  shapeOf(value: unknown, { type }: TypeOption): Shape {
    const { model } = this;
    if (type !== undefined) return model.shapeOf(type);
    const shape = model.shapeOfValue(value);
    return shape !== undefined && isData(shape) ? UNKNOWN : (shape ?? UNKNOWN);
  }
}

/** What the top-level functions run under. */
export const STANDARD: Configuration = /* @__PURE__ */ new Configuration({}, {});

/** Plain data is written by the rules for untyped values. */
function isData({ kind }: Shape): boolean {
  return kind === 'scalar' || kind === 'array' || kind === 'set' || kind === 'map' || kind === 'record';
}
