// Folds the declarations of a class and its ancestors into one. What comes later overrides, setting by setting.
import type { ClassSettings, TypeDeclaration } from '../declare/declaration';
import { PROPERTY_RULES, TYPE_RULES } from '../declare/declaration-rules';
import type { PropertyDeclaration } from '../declare/property-settings';
import type { Access } from '../declare/registry';
import { checkSettings, Rule, type RuleTable } from '../declare/rules';
import { type Class, isTypeLike } from '../types/type';
import type { Fields } from '../types/values';
import type { Faults, Report } from './faults';
import type { Place } from './shape';
import type { Source } from './sources';

export const UNDEFINED_TYPE =
  'the type is undefined; if it is a class from a circular import, write t.lazy(() => TheClass)';

/** One class of a hierarchy. */
export interface Generation {
  readonly name: string;
  readonly sources: readonly Source[];
}

export interface MergedProperty {
  readonly declaration: PropertyDeclaration;
  readonly access?: Access;
  readonly place: Place;
  /** The index of the generation that first declared it. */
  readonly generation: number;
  /** Whether code declared it, rather than bindings alone. */
  readonly inCode: boolean;
}

/** All that is declared of a class or a `t.object`. */
export interface Mapping {
  readonly class: Class | undefined;
  readonly name: string;
  readonly place: Place;
  /** Whether anything at all is declared. */
  readonly isMapped: boolean;
  /** What each generation states itself, the base first. */
  readonly stated: readonly ClassSettings[];
  /** What this very class states. */
  readonly own: ClassSettings;
  /** The same with what it inherits. */
  readonly settings: ClassSettings;
  readonly properties: ReadonlyMap<string, MergedProperty>;
}

export function mergeDeclarations(
  owner: Class | undefined,
  generations: readonly Generation[],
  faults: Faults,
): Mapping {
  const properties = new Map<string, MergedProperty>();
  let place: Place = { path: '$' };
  const stated = generations.map(({ name, sources }, generation) => {
    let own: ClassSettings = {};
    place = { path: name };
    for (const source of sources) {
      place = { path: name, ...source.originOf?.([]) };
      const { properties: members = {}, ...settings } = checkSettings<TypeDeclaration>(
        source.declaration,
        TYPE_RULES,
        faults.at(place),
        '',
        true,
      );
      own = overlay(own, settings, TYPE_RULES as RuleTable);
      for (const [key, member] of Object.entries(members ?? {})) {
        if (member === null) {
          properties.delete(key);
          continue;
        }
        const at = { path: `${name}.${key}`, ...source.originOf?.(['properties', key]) };
        const earlier = (member as PropertyDeclaration | undefined)?.replace ? undefined : properties.get(key);
        properties.set(key, {
          declaration: overlay(
            earlier?.declaration ?? {},
            checkMember(member, faults.at(at)),
            PROPERTY_RULES as RuleTable,
          ),
          access: source.access ? { ...earlier?.access, ...source.access } : earlier?.access,
          place: at,
          generation: properties.get(key)?.generation ?? generation,
          inCode: earlier?.inCode || !source.external,
        });
      }
    }
    return own;
  });
  const isMapped = generations.some(({ sources }) => sources.some(({ isShared }) => !isShared));
  return {
    class: owner,
    name: place.path,
    place,
    isMapped,
    stated,
    own: stated[stated.length - 1],
    settings: inherit(stated),
    properties,
  };
}

/** The settings in force after some generations. A creator is one whole, so a subclass's replaces its parent's. */
export function inherit(stated: readonly ClassSettings[]): ClassSettings {
  const settings = stated.reduce((base, own) => overlay(base, own, TYPE_RULES as RuleTable), {});
  return { ...settings, creator: stated.findLast(({ creator }) => creator)?.creator };
}

function checkMember(member: unknown, report: Report): PropertyDeclaration {
  const stated = member === undefined || typeof member === 'string' || isTypeLike(member) ? { type: member } : member;
  const declaration = checkSettings<PropertyDeclaration>(stated, PROPERTY_RULES, report, '', true);
  if (declaration.type !== undefined || !Object.hasOwn(Object(stated), 'type')) return declaration;
  report(UNDEFINED_TYPE);
  return { ...declaration, type: 'unknown' };
}

/** Null clears a setting. Tables of the user's own keys are merged key by key too. */
function overlay<T extends object>(base: T, stated: T, rules: RuleTable): T {
  const result = { ...base } as Fields;
  for (const [key, value] of Object.entries(stated)) {
    const rule = rules[key];
    if (value === null) delete result[key];
    else if (key === 'xml' && value.replace) result[key] = overlay({}, value, rule as RuleTable);
    else if (key === 'tags' || key === 'namespaces' || key === 'views')
      result[key] = { ...(result[key] as object), ...value };
    else result[key] = rule instanceof Rule ? value : overlay(result[key] ?? {}, value, rule);
  }
  return result as T;
}
