// Classes for the types of bindings that the context has none for.

import type { BoundType } from '../declare/bindings';
import { suggest } from '../issues/suggest';
import type { Class } from '../types/type';
import type { Fields } from '../types/values';
import { emptyLists } from './defaults';
import type { Faults } from './faults';
import { type Names, simpleName } from './names';
import type { Place } from './shape';

/** For each name, the class that was made for each parent. */
export type DynamicClasses = Map<string, Map<Class | undefined, Class>>;

export interface ClassRequest {
  readonly name: string;
  readonly place: Place;
  readonly settings: Pick<BoundType, 'complete' | 'dynamic' | 'extends'>;
}

/** Adds the classes to `names`, and gives them. */
export function supplyClasses(
  requests: readonly ClassRequest[],
  names: Names,
  made: DynamicClasses,
  faults: Faults,
): Set<Class> {
  const given = [...names.classes.keys()];
  const byName = new Map<string, ClassRequest[]>();
  for (const request of requests) byName.set(request.name, [...(byName.get(request.name) ?? []), request]);
  const dynamic = new Set<Class>();
  const underway = new Set<string>();

  function supply(name: string): Class | undefined {
    const own = byName.get(name) ?? [];
    const known = names.classOf(name);
    if (known || own.length === 0) return known;
    const report = faults.at(own[0].place);
    const hint = own.some(({ settings }) => settings.dynamic) ? '' : suggest(name, given);
    if (hint) report(`no class of this name is among the context's classes${hint} If not, say dynamic: true`);
    if (underway.has(name)) report('the type extends itself');
    if (hint || underway.has(name)) return undefined;
    underway.add(name);
    const parentName = own.findLast(({ settings }) => settings.extends)?.settings.extends;
    const parent = parentName === undefined ? undefined : supply(parentName);
    if (parentName !== undefined && !parent && !underway.has(parentName)) report(names.unknownType(parentName));
    const byParent = made.get(name) ?? new Map<Class | undefined, Class>();
    const owner = byParent.get(parent) ?? makeClass(simpleName(name), parent);
    made.set(name, byParent.set(parent, owner));
    names.add(name, owner);
    dynamic.add(owner);
    return owner;
  }

  for (const { name } of requests) supply(name);
  return dynamic;
}

function makeClass(name: string, parent: Class | undefined): Class {
  const lists = [] as string[];
  const fill = (object: object): void => {
    for (let at = 0; at < lists.length; at++) (object as Fields)[lists[at]] ??= [];
  };
  const owner = parent
    ? class extends (parent as new (...args: unknown[]) => object) {
        constructor(...args: unknown[]) {
          super(...args);
          fill(this);
        }
      }
    : class {
        constructor() {
          fill(this);
        }
      };
  emptyLists.set(owner, lists);
  return Object.defineProperty(owner, 'name', { value: name });
}
