// What a value consists of, by its shape. A value that does not fit its shape goes by what it is, since a tree may be in mid-edit.
import {
  type AdaptedShape,
  alike,
  BindingError,
  bareValue,
  builtinTag,
  type Class,
  type CustomShape,
  type FamilyShape,
  INVALID,
  isMap,
  isPlainObject,
  isSet,
  kindsOfValue,
  type Model,
  memberOfValue,
  NamedElement,
  type ObjectShape,
  optionOfValue,
  Run,
  type Shape,
  scalars,
  UNKNOWN,
  type UnionShape,
  valueKinds,
} from '@treebind/core';
import { openText, readJson, writeJson } from '@treebind/json';
import { createValidator } from '@treebind/validator';
import { isAtom } from './atoms';

export type Parts =
  | { readonly kind: 'atom' }
  | { readonly kind: 'list'; readonly items: readonly unknown[]; shapeAt(index: number): Shape }
  | { readonly kind: 'entries'; readonly entries: [unknown, unknown][]; readonly key: Shape; readonly value: Shape }
  | { readonly kind: 'object'; readonly shape: ObjectShape; readonly isReference: boolean }
  /** A value that shows its content only as another, from which `back` makes one like it. */
  | { readonly kind: 'wrapped'; readonly inner: unknown; readonly shape: Shape; back(inner: unknown): unknown };

const ATOM: Parts = { kind: 'atom' };

export class Anatomy {
  readonly model: Model;
  readonly user: unknown;

  constructor(model: Model, user: unknown) {
    this.model = model;
    this.user = user;
  }

  /** For the functions of the engines that report what does not fit. Nothing is kept of that. */
  quietRun(): Run {
    return new Run(undefined, { user: this.user, onIssue: () => true });
  }

  /** Does work that runs the user's code, and turns what that throws into an issue. */
  guard<T>(work: () => T): T {
    return new Run(undefined, {}).complete(work);
  }

  partsOf(shape: Shape, value: unknown): Parts {
    return isAtom(value) ? ATOM : (this.declared(shape, value as object) ?? this.untyped(value as object));
  }

  private declared(shape: Shape, value: object): Parts | undefined {
    switch (shape.kind) {
      case 'maybe':
      case 'restricted':
      case 'refined':
        return this.declared(shape.inner, value);
      case 'array':
      case 'set':
        return Array.isArray(value) || isSet(value) ? listParts(value, () => shape.item) : undefined;
      case 'tuple':
        return Array.isArray(value) ? listParts(value, (index) => shape.items[index] ?? UNKNOWN) : undefined;
      case 'map':
      case 'record':
        return entryParts(value, shape.key, shape.value);
      case 'object':
        return this.object(shape, value);
      case 'family':
        return this.member(shape, value);
      case 'reference': {
        const parts = shape.shapeOfClass ? this.untyped(value) : this.object(shape.target, value);
        return parts?.kind === 'object' ? { kind: 'object', shape: parts.shape, isReference: true } : parts;
      }
      case 'union':
        return this.declared(this.branchOf(shape, value), value);
      case 'choice': {
        const option = optionOfValue(shape, value, this.quietRun());
        if (typeof option !== 'number') return undefined;
        const inner = shape.options[option].property.shape;
        return value instanceof NamedElement ? namedParts(value, inner) : this.declared(inner, value);
      }
      case 'adapted':
        return this.adapted(shape, value);
      case 'custom':
        return shape.like ? this.declared(shape.like, value) : this.coded(shape, value);
      default:
        return undefined;
    }
  }

  private untyped(value: object): Parts {
    if (Array.isArray(value) || isSet(value)) return listParts(value, () => UNKNOWN);
    if (value instanceof NamedElement) return namedParts(value, UNKNOWN);
    const entries = entryParts(value, UNKNOWN, UNKNOWN);
    if (entries) return entries;
    const shape = this.model.shapeOfValue(value);
    // Where nothing shows the state of an object, a new instance would be no copy of it.
    const isOpaque =
      !shape ||
      (shape.kind === 'object' && shape.open && shape.properties.length + Object.keys(value).length === 0) ||
      (shape.kind === 'adapted' && builtinTag(value) !== 'Object' && !shape.adapter.for && shape.inner === UNKNOWN);
    return (!isOpaque && this.declared(shape, value)) || ATOM;
  }

  private object(declared: ObjectShape, value: object): Parts | undefined {
    if (isPlainObject(value)) return { kind: 'object', shape: declared, isReference: false };
    if (!declared.class || !(value instanceof declared.class)) return undefined;
    if (declared.standIn && Object.keys(value).length === 0) return ATOM;
    const owner: Class = Object.getPrototypeOf(value).constructor;
    const actual = this.model.shapeOfInstance(declared, value);
    const shape =
      actual?.kind === 'object' && actual.class === owner ? actual : alike(declared, this.model.exactShapeOf(owner));
    return { kind: 'object', shape, isReference: false };
  }

  private member(family: FamilyShape, value: object): Parts | undefined {
    const member = memberOfValue(family, value, this.model, this.quietRun());
    return this.object(member === INVALID ? family.base : member.shape, value);
  }

  /** Validation is asked only where the kind of the value leaves a doubt. */
  private branchOf(union: UnionShape, value: object): Shape {
    const kinds = [...kindsOfValue(value).filter((kind) => kind !== 'Object' || isPlainObject(value)), undefined];
    const likely = union.branches.filter((branch) => valueKinds(branch).some((kind) => kinds.includes(kind)));
    if (likely.length === 1 && likely[0].kind !== 'adapted') return likely[0];
    try {
      const { index } = this.model.engine(createValidator).choose(union, value, this.quietRun());
      if (index >= 0) return union.branches[index];
    } catch (error) {
      if (!(error instanceof BindingError && error.issues[0].code === 'cycle')) throw error;
    }
    return likely.find(({ kind }) => kind !== 'adapted') ?? UNKNOWN;
  }

  private adapted({ adapter, inner: shape, typeArguments }: AdaptedShape, value: object): Parts | undefined {
    if (typeof adapter.for === 'function' && !(value instanceof adapter.for)) return undefined;
    const call = { format: undefined, user: this.user, typeArguments };
    const inner = adapter.marshal(value, call);
    if (inner === value) return this.declared(shape, value);
    return { kind: 'wrapped', inner, shape, back: (wire) => adapter.unmarshal(wire, call) };
  }

  /** A codec that is only for XML cannot write JSON, and its values stay closed. */
  private coded(shape: CustomShape, value: object): Parts | undefined {
    const options = { user: this.user, validate: false, nonFinite: 'literal' } as const;
    try {
      const inner = writeJson(this.model, value, shape, options).takeText();
      const back = (text: unknown): unknown => readJson(this.model, openText, text as string, shape, options);
      return { kind: 'wrapped', inner, shape: scalars.string, back };
    } catch (error) {
      if (!(error instanceof BindingError)) throw error;
      return Array.isArray(value) || isPlainObject(value) ? undefined : ATOM;
    }
  }
}

function listParts(list: unknown[] | Set<unknown>, shapeAt: (index: number) => Shape): Parts {
  return { kind: 'list', items: [...list], shapeAt };
}

function entryParts(holder: object, key: Shape, value: Shape): Parts | undefined {
  if (isMap(holder)) return { kind: 'entries', entries: [...holder], key, value };
  return isPlainObject(holder) ? { kind: 'entries', entries: Object.entries(holder), key, value } : undefined;
}

function namedParts(named: NamedElement, shape: Shape): Parts {
  const back = (inner: unknown): unknown => new NamedElement(named.name, inner, named.namespace);
  return { kind: 'wrapped', inner: bareValue(named), shape, back };
}
