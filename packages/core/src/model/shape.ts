// The resolved model: all that an engine sees of a mapping. Shapes may form cycles, but only through a collection or an object.

import type { StandardSchemaV1 } from '@standard-schema/spec';
import type { XmlConventions } from '../declare/conventions';
import type { Polymorphism } from '../declare/declaration';
import type { XmlPropertySettings } from '../declare/property-settings';
import type { Origin } from '../issues/issue';
import type { Step } from '../issues/path';
import type { Run } from '../run/run';
import type { Scalar } from '../scalars/scalar';
import type { ChoiceSettings } from '../types/members';
import type { Adapter, AdapterTarget, Class, TypeLike } from '../types/type';
import type { View } from '../views/view';
import type { SchemaType } from './grammar';

export type Shape =
  | Scalar
  | UnknownShape
  | ListShape
  | TupleShape
  | MapShape
  | ObjectShape
  | FamilyShape
  | UnionShape
  | ChoiceShape
  | CustomShape
  | MaybeShape
  | Layer;

/** A shape that does something to a value on its way to or from `inner`, whatever the format. */
export type Layer = RestrictedShape | RefinedShape | AdaptedShape | ReferenceShape;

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
  /** Where no branch fits, reports the issues of the one that is meant, if it can tell which. Tells whether it has. */
  readonly explain?: (union: UnionShape, attempt: (index: number) => unknown, run: Run) => boolean;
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
  readonly pattern?: { readonly source: string; readonly expression: RegExp; test(text: string): boolean };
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
  readonly typeArguments: readonly TypeLike[];
  /** The scalar whose values it has, where it is another spelling of one. */
  readonly like?: Scalar;
  /** Whether the adapter may be given only what it is `for` or `like`. */
  readonly isStrict?: boolean;
}

/** An object that stands elsewhere in the tree. */
export interface ReferenceShape {
  readonly kind: 'reference';
  /** The id, or an object of the ids where it is composite. */
  readonly inner: Shape;
  readonly target: ObjectShape;
  readonly ids: readonly Property[];
  readonly isComposite: boolean;
  /** Where it may refer to any class, the shape of each. */
  readonly shapeOfClass?: (owner: Class) => ObjectShape;
}

/** Values that the user's code reads and writes token by token. */
export interface CustomShape {
  readonly kind: 'custom';
  readonly adapter: AdapterTarget<unknown>;
  /** The shape that has the same values, where there is one. */
  readonly like?: Shape;
  /** What the format's engine calls. */
  readonly engine: unknown;
  readonly typeArguments: readonly TypeLike[];
}

export interface ChoiceShape {
  readonly kind: 'choice';
  readonly options: readonly ChoiceOption[];
  readonly text: boolean;
  readonly any: ChoiceSettings['any'];
}

export interface ChoiceOption {
  /** Its names and its shape. */
  readonly property: Property;
  readonly kinds: readonly unknown[];
  /** Whether its values are NamedElements, since they could not tell it otherwise. */
  readonly isNamed: boolean;
  /** The subclasses of its class that are other options. An instance of one needs the name too. */
  readonly rivals?: readonly Class[];
}

/** A class with the subtypes that may stand for it. */
export interface FamilyShape {
  readonly kind: 'family';
  readonly name: string;
  readonly class: Class;
  readonly base: ObjectShape;
  readonly members: readonly FamilyMember[];
  /** What names the member. A tag is among its properties. */
  readonly style: 'tag' | 'wrapper' | 'xsi' | 'none';
  /** The key or the path of the tag. */
  readonly tag: string;
  /** What a document means where it names no member, and where it names one that is not known. */
  readonly untagged: FamilyMember | undefined;
  readonly fallback: FamilyMember | undefined;
  readonly pick: Polymorphism['pick'];
  /** Whether any subclass may be written, since documents need not name it. */
  readonly isOpen: boolean;
  readonly project?: ObjectShape['project'];
}

export interface FamilyMember {
  readonly class: Class;
  readonly name: string | undefined;
  readonly shape: ObjectShape;
}

export interface ObjectShape {
  readonly kind: 'object';
  /** For messages. */
  readonly name: string;
  /** Undefined for a plain object. */
  readonly class: Class | undefined;
  /** Whether an instance's own fields are written even where a new instance lacks them. */
  readonly open: boolean;
  /** Whether an instance of a subclass is written by this shape too, rather than by its own. */
  readonly isExact?: boolean;
  /** Whether it exists only inside an engine, which takes it apart at once. */
  readonly isBox?: boolean;
  /** In the order of writing. */
  readonly properties: readonly Property[];
  readonly caseInsensitive: boolean;
  readonly creation?: Creation;
  /** Stands for all the objects among which its id must be unique. */
  readonly idSpace?: object;
  readonly views?: { readonly [name: string]: View };
  /** Where it is derived from a class's own shape, such as by a view: does the same to the shape of a subclass. */
  readonly project?: (shape: Shape) => Shape;
  readonly schemaType?: SchemaType;
  /** Whether its properties are resolved only when they are asked for. Walks over shapes do not go into it. */
  readonly isDeferred?: boolean;
  /** Where its type arguments are kept. */
  readonly scope?: object;
  /** Whether an instance of a subclass can be written by it, since that neither adds a property nor hides one. */
  readonly admits?: (subclass: Class) => boolean;
  /** The shape that its instances are written by in its place. */
  readonly standIn?: Shape;
  readonly xml: Pick<XmlConventions, 'namespace' | 'namespaces'> & {
    readonly root?: string;
    readonly rootNamespace?: string;
    /** The root element's name where none is stated. */
    readonly defaultRoot?: string;
    /** Its own name for `xsi:type`, and whether it has a parent class. */
    readonly typeName?: string;
    readonly isDerived?: boolean;
    /** Whether its root element is not that of an ancestor. */
    readonly ownsRoot?: boolean;
  };
}

/** The id space that all classes share. */
export const DOCUMENT_IDS: object = {};

/** The key of a catch-all property whose entries an adapter spreads among their holder's, so that it adds nothing to a path. */
export const OTHER_KEYS = '*';

export interface Creation {
  /** The keys of the properties whose values it takes. */
  readonly args: readonly string[];
  /** How many of them come before the first that has a default. */
  readonly arity: number;
  create(args: unknown[], run: Run): unknown;
}

export interface Property {
  readonly key: string;
  /** What it adds to a path. */
  readonly step: Step;
  readonly shape: Shape;
  readonly required: boolean;
  /** Present only where `object[key]` will not do. */
  readonly get: ((object: object, run?: Run) => unknown) | undefined;
  readonly set: ((object: object, value: unknown) => void) | undefined;
  /** The name that is written. */
  readonly name: string;
  readonly readNames: readonly string[];
  /** Whether documents set it. */
  readonly reads: boolean;
  /** Whether it is written to documents. */
  readonly writes: boolean;
  readonly omitsNull: boolean;
  /** The prefix of the names of its own properties, where they stand among its holder's. */
  readonly flatten: string | undefined;
  readonly rest: boolean;
  /** For a catch-all property, the names of those that are not bound, which it must not take in their place. */
  readonly reserved?: readonly string[];
  readonly isId: boolean | 'part';
  readonly isVersion?: boolean;
  /** Whether it has the name of the subtype. */
  readonly isTag?: boolean;
  readonly inverse: string | undefined;
  /** Whether an inverse property collects all holders. */
  readonly collects?: boolean;
  /** What it is where it has no value. */
  readonly initial?: unknown;
  /** What it is until it is set, which is not written. */
  readonly usual?: unknown;
  readonly xml: XmlPropertySettings &
    Pick<XmlConventions, 'elementForm' | 'attributeForm' | 'namespaces'> & {
      readonly classNamespace?: string;
      /** Keeps a list in one element, where nothing else could tell null from empty. */
      readonly single?: boolean;
      /** Makes it the name of its class's element. */
      readonly isName?: boolean;
    };
  readonly place: Place;
}

/** Where a mapping says something, for the report of a fault in it. */
export interface Place extends Origin {
  readonly path: string;
}

export function isLayer(shape: Shape): shape is Layer {
  return (
    shape.kind === 'restricted' || shape.kind === 'refined' || shape.kind === 'adapted' || shape.kind === 'reference'
  );
}

/** The shape whose values this one has: what is under its facets and refinements. */
export function valueShape(shape: Shape): Shape {
  if (shape.kind === 'adapted') return shape.like ?? shape;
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

/** The object that documents show for a shape, if they show one. */
export function objectOf(shape: Shape): ObjectShape | undefined {
  const wire = wireShape(shape);
  return wire.kind === 'object' ? wire : wire.kind === 'family' ? wire.base : undefined;
}

/** The shape of a subclass, in whatever view a shape is in. */
export function alike<S extends Shape>(shape: Shape, other: S): S {
  return ('project' in shape && (shape.project?.(other) as S | undefined)) || other;
}
