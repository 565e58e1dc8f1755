import type { Conventions, XmlConventions } from '../declare/conventions';
import type { ClassSettings, JsonClassSettings, XmlClassSettings } from '../declare/declaration';
import { describeValue, expectedFound } from '../issues/messages';
import type { Format } from '../run/run';
import type { Class, TypeNode, TypeRef } from '../types/type';
import type { Faults } from './faults';
import type { Mapping } from './merge';
import { type NameKind, namingFunction } from './naming';
import type { Scope } from './scope';
import type { ObjectShape, Place, Shape } from './shape';
import type { Mappings, Sources } from './sources';

/** What the builders of shapes need of the resolver. */
export interface Resolution {
  readonly faults: Faults;
  readonly format: Format | undefined;
  readonly options: Mappings;
  readonly sources: Sources;
  /** The scope of types that stand nowhere. */
  readonly top: Scope;
  resolve(type: TypeRef, place: Place, scope: Scope): Shape;
  /** Resolves a type in this very scope. */
  resolveIn(type: Class | TypeNode, place: Place, scope: Scope): Shape;
  /** Reports a fault, and gives a shape to go on with. */
  fault(place: Place, message: string): Shape;
  /** The scope inside a generic class. */
  instantiate(typeArguments: readonly TypeRef[], place: Place, scope: Scope): Scope;
  mappingOf(owner: Class): Mapping;
  /** Whether an adapter binds a class. */
  isAdapted(owner: Class): boolean;
  /** For use once the resolver is done. */
  readonly exactShapeOf: (owner: Class) => ObjectShape;
  /** Works something out once for each topic and class. */
  once<T>(topic: object, owner: Class, work: () => T): T;
  /** Does some work in an attempt of its own, once this one is over. */
  anew<T>(work: (resolution: Resolution) => T): T;
  /** Puts off work until the shape at hand exists, so that it can refer to itself. */
  later(work: () => void): void;
  /** Puts off work until all shapes are complete. It cannot resolve more types. */
  last(work: () => void): void;
}

/** The settings of a class as one format sees them. */
export type ClassView = ClassSettings & JsonClassSettings & XmlClassSettings;

/** Settings with those for the format over them. Validation sees what JSON does, since that loses nothing. */
export function viewOf<T extends { readonly json?: object; readonly xml?: object }>(
  settings: T,
  format: Format | undefined,
): T & NonNullable<T['json']> & NonNullable<T['xml']> {
  return { ...settings, ...settings[format ?? 'json'] } as T & NonNullable<T['json']> & NonNullable<T['xml']>;
}

/** The conventions of the context. */
export function contextView({ options, format }: Resolution): Conventions & XmlConventions {
  const { access, naming, order, caseInsensitive, nulls, bytes, dates, json, xml } = options;
  return viewOf({ access, naming, order, caseInsensitive, nulls, bytes, dates, json, xml }, format);
}

export function classView(settings: ClassSettings, resolution: Resolution): ClassView {
  const [context, own] = [contextView(resolution), viewOf(settings, resolution.format)];
  return { ...context, ...own, namespaces: { ...context.namespaces, ...own.namespaces } };
}

export function applyNaming(
  name: string,
  kind: NameKind,
  { naming }: Conventions,
  place: Place,
  { faults }: Resolution,
): string {
  const result: unknown =
    faults.guard(place, 'the naming function', () => namingFunction(naming)(name, kind) ?? null) ?? null;
  if (typeof result === 'string') return result;
  faults.add(place, expectedFound('a string from the naming function', describeValue(result)));
  return name;
}
