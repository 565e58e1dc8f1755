// The resolved model: all that an engine sees of a mapping. Shapes may form cycles, but only through a collection or an object.
import type { StandardSchemaV1 } from '@standard-schema/spec';
import type { XmlClassSettings, XmlPropertySettings } from '../declare/declaration';
import type { Origin } from '../issues/issue';
import type { Scalar } from '../scalars/scalar';
import type { Adapter, Class } from '../types/type';

export type Shape =
  Scalar | UnknownShape | ListShape | TupleShape | MapShape | ObjectShape | UnionShape | MaybeShape | Layer;

/** A shape that does something to a value on its way to or from `inner`, whatever the format. */
export type Layer = RestrictedShape | RefinedShape | AdaptedShape;

export interface UnknownShape {
  readonly kind: 'unknown';
}

export interface ListShape {
  readonly kind: 'array' | 'set';
  readonly item: Shape;
}

export interface TupleShape {
  readonly kind: 'tuple';
  readonly items: readonly Shape[];
}

export interface MapShape {
  readonly kind: 'map' | 'record';
  readonly key: Shape;
  readonly value: Shape;
}

/** Its branches are neither unions nor maybes. */
export interface UnionShape {
  readonly kind: 'union';
  readonly branches: readonly Shape[];
}

/** Allows undefined, null or both. It stands outside of facets, refinements and unions, and never holds another. */
export interface MaybeShape {
  readonly kind: 'maybe';
  readonly optional: boolean;
  readonly nullable: boolean;
  readonly inner: Shape;
}

/** Facets whose bounds are values of the restricted scalar. */
export interface ResolvedFacets {
  readonly min?: unknown;
  readonly max?: unknown;
  readonly minExclusive?: unknown;
  readonly maxExclusive?: unknown;
  readonly length?: number;
  readonly minLength?: number;
  readonly maxLength?: number;
  readonly pattern?: { readonly source: string; test(text: string): boolean };
  readonly totalDigits?: number;
  readonly fractionDigits?: number;
}

export interface RestrictedShape {
  readonly kind: 'restricted';
  readonly inner: Shape;
  readonly facets: ResolvedFacets;
}

export interface RefinedShape {
  readonly kind: 'refined';
  readonly inner: Shape;
  readonly schema: StandardSchemaV1;
}

export interface AdaptedShape {
  readonly kind: 'adapted';
  /** The wire type. */
  readonly inner: Shape;
  readonly adapter: Adapter<unknown, unknown>;
}

export interface ObjectShape {
  readonly kind: 'object';
  /** For messages. */
  readonly name: string;
  /** Undefined for a plain object. */
  readonly class: Class | undefined;
  /** Whether an instance's own fields are written even where a new instance lacks them. */
  readonly open: boolean;
  readonly properties: readonly Property[];
  readonly xml: XmlClassSettings & {
    /** The root element's name where none is stated. */
    readonly defaultRoot?: string;
  };
}

export interface Property {
  readonly key: string;
  readonly shape: Shape;
  readonly required: boolean;
  /** Present only where `object[key]` will not do. */
  readonly get: ((object: object) => unknown) | undefined;
  readonly set: ((object: object, value: unknown) => void) | undefined;
  readonly json: PropertyView;
  readonly xml: PropertyView &
    XmlPropertySettings & {
      readonly classNamespace: string | undefined;
      /** Keeps a list in one element, where nothing else could tell null from empty. */
      readonly single?: boolean;
    };
  readonly place: Place;
}

/** A property as one format sees it. */
export interface PropertyView {
  readonly name: string;
  /** Whether documents set it. */
  readonly reads: boolean;
  /** Whether it is written to documents. */
  readonly writes: boolean;
}

/** Where a mapping says something, for the report of a fault in it. */
export interface Place extends Origin {
  readonly path: string;
}

export function isLayer(shape: Shape): shape is Layer {
  return shape.kind === 'restricted' || shape.kind === 'refined' || shape.kind === 'adapted';
}

/** The shape whose values this one has: what is under its facets and refinements. */
export function valueShape(shape: Shape): Shape {
  return shape.kind === 'restricted' || shape.kind === 'refined' ? valueShape(shape.inner) : shape;
}

/** The shape that documents show: what is under every maybe and layer. */
export function wireShape(shape: Shape): Exclude<Shape, Layer | MaybeShape> {
  return shape.kind === 'maybe' || isLayer(shape) ? wireShape(shape.inner) : shape;
}

/** Whether a property of this shape must have a value. */
export function isRequired(shape: Shape): boolean {
  return shape.kind !== 'unknown' && !(shape.kind === 'maybe' && shape.optional);
}
