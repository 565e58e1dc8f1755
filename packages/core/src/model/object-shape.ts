import type { ClassSettings } from '../declare/declaration';
import { describeThrown, describeValue, expectedFound } from '../issues/messages';
import { suggest } from '../issues/suggest';
import { typeOfInitialValue } from '../types/of-value';
import type { Class, TypeRef } from '../types/type';
import type { Faults } from './faults';
import { findAccessor, initialFields, memberAccess } from './members';
import { type Generation, type MergedProperty, mergeDeclarations } from './merge';
import { decapitalize, type Naming, namingFunction } from './naming';
import { isRequired, type ObjectShape, type Place, type Property, type Shape } from './shape';

/** What the building of an object shape needs of the model. */
export interface Resolution {
  readonly faults: Faults;
  readonly naming: Naming | undefined;
  resolve(type: TypeRef, place: Place): Shape;
  /** Puts off work until the shape at hand exists, so that it can refer to itself. */
  later(work: () => void): void;
}

export interface ObjectSource {
  readonly class: Class | undefined;
  readonly generations: readonly Generation[];
  /** Fields that an instance has beyond those of a new one. */
  readonly extraFields?: readonly string[];
}

export function buildObjectShape(source: ObjectSource, resolution: Resolution): ObjectShape {
  const { class: owner, generations, extraFields } = source;
  const { name } = generations[generations.length - 1];
  const merged = mergeDeclarations(generations, resolution.faults);
  const settings = merged.settings[generations.length - 1];
  const declared = [...merged.properties.values()];
  const access = settings.access ?? (declared.some(({ inCode }) => inCode) ? 'declared' : 'fields');
  const bindsFields = owner !== undefined && access === 'fields';
  const needsInstance = bindsFields || declared.some(({ declaration }) => declaration.type === undefined);
  const fields = owner && needsInstance ? initialFields(owner) : new Map<string, unknown>();
  const keys = new Set([...(bindsFields ? fields.keys() : []), ...merged.properties.keys(), ...(extraFields ?? [])]);

  const properties: Property[] = [];
  resolution.later(() => {
    for (const key of keys) {
      const member = merged.properties.get(key) ?? {
        declaration: {},
        place: { path: `${name}.${key}` },
        generation: generations.length - 1,
        inCode: true,
      };
      const exists =
        member.inCode ||
        member.declaration.type !== undefined ||
        fields.has(key) ||
        (owner && findAccessor(owner, key));
      if (!exists)
        resolution.faults.add(
          member.place,
          `${name} has no such property, so it needs a type${suggest(
            key,
            [...keys].filter((other) => other !== key),
          )}`,
        );
      const classNamespace = merged.settings[member.generation].xml?.namespace ?? settings.xml?.namespace;
      properties.push(
        buildProperty({ owner, key, member, initial: fields.get(key), settings, classNamespace }, resolution),
      );
    }
    Object.freeze(properties);
  });
  const defaultRoot =
    owner && name
      ? applyNaming(decapitalize(name.replace(/^.*\./, '')), settings, { path: name }, resolution)
      : undefined;
  return {
    kind: 'object',
    name,
    class: owner,
    open: bindsFields && !extraFields,
    properties,
    xml: { ...settings.xml, defaultRoot },
  };
}

interface PropertySource {
  readonly owner: Class | undefined;
  readonly key: string;
  readonly member: MergedProperty;
  readonly initial: unknown;
  readonly settings: ClassSettings;
  readonly classNamespace: string | undefined;
}

function buildProperty(
  { owner, key, member, initial, settings, classNamespace }: PropertySource,
  resolution: Resolution,
): Property {
  const { declaration, place } = member;
  const { facets, json, xml } = declaration;
  const type = declaration.type ?? typeOfInitialValue(initial);
  const shape = resolution.resolve(facets ? { kind: 'restrict', inner: type, facets } : type, place);
  const { get, set, readable, settable } = memberAccess(owner, key, member.access);
  const name = declaration.name ?? applyNaming(key.replace(/^#/, ''), settings, place, resolution);
  const view = { name, reads: settable, writes: readable };
  return Object.freeze({
    key,
    shape,
    required: isRequired(shape),
    get,
    set,
    json: { ...view, ...json },
    xml: { ...view, ...xml, classNamespace },
    place,
  });
}

function applyNaming(name: string, settings: ClassSettings, place: Place, { naming, faults }: Resolution): string {
  try {
    const result: unknown = namingFunction(settings.naming ?? naming)(name);
    if (typeof result === 'string') return result;
    faults.add(place, expectedFound('a string from the naming function', describeValue(result)));
  } catch (error) {
    faults.add(place, `the naming function threw: ${describeThrown(error)}`);
  }
  return name;
}
