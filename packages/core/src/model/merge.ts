// Folds the declarations of a class and its ancestors into one. What comes later overrides, setting by setting.
import type { ClassSettings, PropertyDeclaration, TypeDeclaration } from '../declare/declaration';
import { PROPERTY_RULES, TYPE_RULES } from '../declare/declaration-rules';
import type { Access } from '../declare/registry';
import { checkSettings, Rule, type RuleTable } from '../declare/rules';
import { isTypeLike } from '../types/type';
import type { Fields } from '../types/values';
import type { Faults } from './faults';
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

export interface Merged {
  /** The settings in force at each generation. The last are the class's own. */
  readonly settings: readonly ClassSettings[];
  readonly properties: ReadonlyMap<string, MergedProperty>;
}

export function mergeDeclarations(generations: readonly Generation[], faults: Faults): Merged {
  const settings: ClassSettings[] = [];
  const properties = new Map<string, MergedProperty>();
  for (const [generation, { name, sources }] of generations.entries()) {
    let current = settings.at(-1) ?? {};
    for (const source of sources) {
      const report = faults.at({ path: name, ...source.originOf?.([]) });
      const { properties: members = {}, ...stated } = checkSettings<TypeDeclaration>(
        source.declaration,
        TYPE_RULES,
        report,
      );
      current = overlay(current, stated, TYPE_RULES as RuleTable);
      for (const [key, member] of Object.entries(members)) {
        const place = { path: `${name}.${key}`, ...source.originOf?.(['properties', key]) };
        const earlier = properties.get(key);
        properties.set(key, {
          declaration: overlay(
            earlier?.declaration ?? {},
            checkMember(member, faults.at(place)),
            PROPERTY_RULES as RuleTable,
          ),
          access: source.access ? { ...earlier?.access, ...source.access } : earlier?.access,
          place,
          generation: earlier?.generation ?? generation,
          inCode: earlier?.inCode || !source.external,
        });
      }
    }
    settings.push(current);
  }
  return { settings, properties };
}

function checkMember(member: unknown, report: (message: string) => void): PropertyDeclaration {
  const stated = member === undefined || typeof member === 'string' || isTypeLike(member) ? { type: member } : member;
  const declaration = checkSettings<PropertyDeclaration>(stated, PROPERTY_RULES, report);
  if (declaration.type !== undefined || !Object.hasOwn(Object(stated), 'type')) return declaration;
  report(UNDEFINED_TYPE);
  return { ...declaration, type: 'unknown' };
}

function overlay<T extends object>(base: T, stated: T, rules: RuleTable): T {
  const result = { ...base } as Fields;
  for (const [key, value] of Object.entries(stated)) {
    const rule = rules[key];
    result[key] = rule instanceof Rule ? value : overlay(result[key] ?? {}, value, rule);
  }
  return result as T;
}
