// From what is declared of one property to what the engines of one format see.
import type { PropertyInfo, Versions } from '../declare/conventions';
import type { JsonPropertySettings, PropertyDeclaration, XmlPropertySettings } from '../declare/property-settings';
import { SCHEMA_TYPES } from '../scalars/spellings';
import { typeOfInitialValue } from '../types/of-value';
import { UNKNOWN } from '../types/t';
import { type Member, memberAccess } from './access';
import { inherit, type Mapping } from './merge';
import { applyNaming, type ClassView, classView, type Resolution, viewOf } from './resolution';
import type { Scope } from './scope';
import { isRequired, type Property, type Shape } from './shape';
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
  const nulls = view.nillable ? 'write' : (view.nulls ?? (view.nullAs ? 'write' : conventions.nulls));
  const flatten = view.path === '.' || view.flatten;
  // A property that a parent declares stays in the parent's namespace.
  const {
    namespace = conventions.namespace,
    elementForm,
    attributeForm,
  } = classView(inherit(mapping.stated.slice(0, member.generation + 1)), resolution);
  const property = {
    key,
    step: key,
    shape,
    required: isRequired(shape),
    get,
    set,
    name: view.writeName ?? name,
    readNames: [view.readName ?? name, ...(view.aliases ?? [])],
    reads: isBound && view.only !== 'output' && (settable || isArgument),
    writes: isBound && view.only !== 'input' && readable,
    omitsNull: nulls === 'omit' || (nulls !== 'write' && shape.kind === 'maybe' && !shape.nullable),
    flatten: flatten === true ? '' : flatten === false ? undefined : flatten,
    rest: view.rest ?? false,
    isId: view.id ?? false,
    inverse: view.inverse,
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
    const held = valueClass && resolution.mappingOf(valueClass).own;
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
  const type = view.type ?? typeOfInitialValue(initial);
  const spelling = {
    bytes: view.bytes ?? conventions.bytes,
    dates: view.dates ?? conventions.dates,
    ...(schemaType && SCHEMA_TYPES[schemaType]),
    mimeType,
    inline,
  };
  return resolution.resolve(
    facets ? { kind: 'restrict', inner: type, facets } : type,
    place,
    scope.withSpelling(spelling),
  );
}
