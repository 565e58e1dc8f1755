// From what is declared of one property to what the engines of one format see.

import type { PropertyInfo, Versions } from '../declare/conventions';
import type { JsonPropertySettings, PropertyDeclaration, XmlPropertySettings } from '../declare/property-settings';
import { describeValue, expectedFound } from '../issues/messages';
import { MOMENT_FORMS } from '../scalars/moments';
import { parseWhole } from '../scalars/scalar';
import { typeOfInitialValue } from '../types/of-value';
import { UNKNOWN } from '../types/t';
import { isTypeNode } from '../types/type';
import type { Fields } from '../types/values';
import { type Member, memberAccess } from './access';
import { giveDefault, meansEmptyList, unlessDefault } from './defaults';
import type { Report } from './faults';
import { inherit, type Mapping } from './merge';
import { modifiedType } from './modifiers';
import { applyNaming, type ClassView, classView, type Resolution, viewOf } from './resolution';
import type { Scope, Spelling } from './scope';
import { isRequired, OTHER_KEYS, type Property, type Shape, valueShape } from './shape';
import { heldClass } from './walk';

type PropertyView = PropertyDeclaration & JsonPropertySettings & XmlPropertySettings;

export function propertyInfo(
  { class: owner, settings, properties }: Mapping,
  { key, accessor, declaration }: Member,
): PropertyInfo {
  return {
    class: owner,
    key,
    kind: properties.has(key) ? 'declared' : accessor ? 'accessor' : 'field',
    tags: { ...settings.tags, ...declaration.tags },
  };
}

export function isInVersion(
  { since = -Infinity, until = Infinity }: Versions,
  { options: { version } }: Resolution,
): boolean {
  return version === undefined || (since <= version && version < until);
}

/** `isVisible` is what the class's `access` says. */
export function buildProperty(
  mapping: Mapping,
  member: Member,
  isVisible: boolean,
  scope: Scope,
  resolution: Resolution,
): Property {
  const { key, place, declaration } = member;
  const { format, faults } = resolution;
  const view = propertyView(declaration, resolution);
  const conventions = classView(mapping.settings, resolution);
  const isBound = isVisible && !view.transient && view.inverse === undefined && isInVersion(view, resolution);
  const shape = isBound ? shapeOf(view, member, viewOf(mapping.settings, format), scope, resolution) : UNKNOWN;
  const { get, set, readable, settable } = memberAccess(mapping.class, member, mapping.settings, faults.at(place));
  const isArgument = mapping.settings.creator?.args?.includes(key) ?? false;
  const kind = format !== 'xml' ? 'key' : view.as === 'attribute' ? 'attribute' : 'element';
  const name = view.name ?? applyNaming(key.replace(/^#/, ''), kind, conventions, place, resolution);
  const nulls =
    view.nillable && view.nulls !== 'always' ? 'write' : (view.nulls ?? (view.nullAs ? 'write' : conventions.nulls));
  const flatten = view.path === '.' || view.flatten;
  // A property that a parent declares stays in the parent's namespace.
  const {
    namespace = conventions.namespace,
    elementForm,
    attributeForm,
  } = classView(inherit(mapping.stated.slice(0, member.generation + 1)), resolution);
  const initial = isBound ? primitiveOf(view.initial, 'initial', shape, faults.at(place)) : undefined;
  // The view would give `xml.default`, which is about empty text and not about absence.
  const usual = !isBound
    ? undefined
    : meansEmptyList(declaration.default, shape)
      ? []
      : primitiveOf(declaration.default, 'default', shape, faults.at(place));
  if (usual !== undefined && mapping.class && resolution.sources.dynamic.has(mapping.class))
    giveDefault(mapping.class, key, usual);
  const isAlways = nulls === 'always' && !isRequired(shape);
  const property = {
    key,
    step: view.rest && key === OTHER_KEYS ? [] : key,
    shape,
    required: isRequired(shape) && usual === undefined,
    get:
      initial === undefined && !isAlways
        ? (get ?? (usual === undefined ? undefined : unlessDefault(key, Array.isArray(usual))))
        : (object: object) => withInitial(get ? get(object) : (object as Fields)[key], initial ?? null),
    set,
    initial,
    usual,
    name: view.writeName ?? name,
    readNames: [view.readName ?? name, ...(view.aliases ?? [])],
    reads: isBound && view.only !== 'output' && (settable || isArgument),
    writes: isBound && view.only !== 'input' && readable,
    omitsNull: nulls === 'omit' || (nulls === undefined && shape.kind === 'maybe' && !shape.nullable),
    flatten: flatten === true ? '' : flatten === false ? undefined : flatten,
    rest: view.rest ?? false,
    isId: view.id === 'document' || (view.id ?? false),
    isVersion: view.version ?? false,
    inverse: view.inverse,
    collects:
      typeof view.type === 'string' ? /\[\]\??$/.test(view.type) : isTypeNode(view.type) && view.type.kind === 'array',
    xml: {
      ...declaration.xml,
      classNamespace: namespace,
      elementForm: elementForm ?? conventions.elementForm,
      attributeForm: attributeForm ?? conventions.attributeForm,
      namespaces: conventions.namespaces,
    },
    place,
  };
  // What a collection holds is known only once it has been resolved in its turn.
  resolution.last(() => {
    const valueClass = heldClass(shape);
    const held = valueClass && resolution.mappingOf(valueClass).settings;
    const excludes = (direction: 'input' | 'output'): boolean =>
      Boolean(
        (held && (held.transient || !isInVersion(held, resolution))) ||
          faults.guard(place, 'the exclusion strategy', () =>
            resolution.options.exclude?.({ ...propertyInfo(mapping, member), valueClass, direction, format }),
          ),
      );
    property.reads &&= !excludes('input');
    property.writes &&= !excludes('output');
    Object.freeze(property);
  });
  return property;
}

function withInitial(value: unknown, initial: unknown): unknown {
  return value === undefined ? initial : value;
}

/** Only a primitive will do, since all instances share it. */
function primitiveOf(initial: unknown, setting: string, shape: Shape, report: Report): unknown {
  if (initial === undefined) return undefined;
  const scalar = valueShape(shape.kind === 'maybe' ? shape.inner : shape);
  const value = scalar.kind !== 'scalar' || scalar.is(initial) ? initial : parseWhole(scalar, String(initial));
  if (value === undefined || typeof value === 'object')
    report(expectedFound(`a string, a number or a boolean of its type for ${setting}`, describeValue(initial)));
  return value;
}

/** Validation covers what either format writes. */
function propertyView(declaration: PropertyDeclaration, { format }: Resolution): PropertyView {
  const view = viewOf(declaration, format);
  return format === undefined && (view.transient || view.only === 'input') ? viewOf(declaration, 'xml') : view;
}

function shapeOf(
  view: PropertyView,
  { initial, place }: Member,
  conventions: ClassView,
  scope: Scope,
  resolution: Resolution,
): Shape {
  const { facets, schemaType, mimeType, inline } = view;
  const type = modifiedType(view.type ?? typeOfInitialValue(initial), view);
  const spelling: Spelling = {
    bytes:
      schemaType === 'hexBinary' ? 'hex' : schemaType === 'base64Binary' ? 'base64' : (view.bytes ?? conventions.bytes),
    dates: view.dates ?? conventions.dates,
    form: MOMENT_FORMS.find((form) => form === schemaType),
    mimeType,
    inline,
  };
  return resolution.resolve(
    facets ? { kind: 'restrict', inner: type, facets } : type,
    place,
    scope.withSpelling(spelling),
  );
}
