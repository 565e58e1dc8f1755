// What the watcher has worked out for an element at some point of a content model, kept for the next time.
import type { QName } from '@treebind/core';
import { intern } from '@treebind/xml';
import type { ElementDeclaration, Type } from '../components/components';
import { type Passes, passesOf } from '../datatypes/usual';
import type { ContentModels, State } from './content-model';

export interface Route extends Readonly<QName> {
  /** The parent's state after it, and its own at first. */
  readonly next: State;
  readonly inner: State;
  readonly element: ElementDeclaration;
  readonly type: Type;
  readonly passes: Passes | undefined;
  readonly attributes: readonly (Readonly<QName> & {
    readonly passes: Passes | undefined;
    readonly isRequired: boolean;
  })[];
  readonly required: number;
  /** Whether it has only elements in it. */
  readonly ignoresSpace: boolean;
}

const MAX_ROUTES = 16;

export function routeFrom({ notes }: State, name: string, namespace: string): Route | undefined {
  const routes = notes as Route[];
  for (let at = 0; at < routes.length; at++)
    if (routes[at].name === name && routes[at].namespace === namespace) return routes[at];
  return undefined;
}

/** Only an element that asks for nothing but its type's attributes and content gets one. */
export function noteRoute(from: State, next: State, element: ElementDeclaration, models: ContentModels): void {
  const { name, namespace, type } = element;
  const complex = type.kind === 'complex' ? type : undefined;
  const uses = [...(complex?.attributes.values() ?? [])];
  const isPlain = !element.isAbstract && !complex?.isAbstract && !element.value && element.constraints.length === 0;
  if (
    !isPlain ||
    from.id === undefined ||
    next.id === undefined ||
    from.notes.length >= MAX_ROUTES ||
    routeFrom(from, name, namespace)
  )
    return;
  if (uses.some((use) => use.value && !passesOf(use.type))) return;
  const simple = type.kind === 'simple' ? type : type.simpleContent;
  const route: Route = {
    name: intern(name),
    namespace: intern(namespace),
    next,
    inner: complex?.particle ? models.start(complex.particle) : models.done,
    element,
    type,
    passes: simple && passesOf(simple),
    attributes: uses.map((use) => ({
      name: intern(use.name),
      namespace: intern(use.namespace),
      passes: use.value?.isFixed ? undefined : passesOf(use.type),
      isRequired: use.isRequired,
    })),
    required: uses.filter(({ isRequired }) => isRequired).length,
    ignoresSpace: complex?.particle !== undefined && !complex.isMixed,
  };
  from.notes.push(route);
}

/** Whether the attributes are sure to be valid. */
export function passesAttributes(
  { attributes: uses, required }: Route,
  seen: readonly (Readonly<QName> & { readonly value: string })[],
  count: number,
): boolean {
  let missing = required;
  for (let index = 0; index < count; index++) {
    const { name, namespace, value } = seen[index];
    let at = 0;
    while (at < uses.length && (uses[at].name !== name || uses[at].namespace !== namespace)) at++;
    if (at === uses.length || !uses[at].passes?.(value, 0, value.length)) return false;
    if (uses[at].isRequired) missing--;
  }
  return missing === 0;
}
