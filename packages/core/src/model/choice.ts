// A value that is one of several elements.

import { checkSettings, choice, flag } from '../declare/rules';
import type { ChoiceSettings } from '../types/members';
import type { Class, TypeNode } from '../types/type';
import { isSubclass } from './members';
import { mergeDeclarations } from './merge';
import { buildObjectShape } from './object-shape';
import { plainProperty } from './plain-shape';
import type { Resolution } from './resolution';
import type { Scope } from './scope';
import type { ChoiceOption, ChoiceShape, Place, Property, Shape } from './shape';
import { valueKinds } from './value-kinds';

export function buildChoice(
  node: TypeNode & { kind: 'choice' },
  place: Place,
  scope: Scope,
  resolution: Resolution,
): ChoiceShape {
  const { faults } = resolution;
  const { text = false, any } = checkSettings<ChoiceSettings>(
    node.settings ?? {},
    { text: flag, any: choice('skip', 'lax', 'strict') },
    faults.at(place),
  );
  const mapping = mergeDeclarations(
    undefined,
    [{ name: place.path, sources: [{ declaration: { properties: node.options, order: 'declared' } }] }],
    faults,
  );
  const { properties } = buildObjectShape(mapping, scope, resolution);
  const roots = any === 'lax' || any === 'strict' ? rootOptions(place, resolution) : [];
  const options: ChoiceOption[] = [];
  resolution.last(() => {
    const all = [...properties, ...roots.filter((root) => !properties.some(({ shape }) => shape === root.shape))];
    if (all.length === 0 && !text && !any) faults.add(place, 'a choice needs at least one option');
    const kinds = all.map(({ shape }) => valueKinds(shape));
    const taken = [...kinds.flat(), ...(text ? ['string'] : [])];
    const isShared = (kind: unknown): boolean =>
      kind === undefined ? taken.length > 1 || Boolean(any) : taken.indexOf(kind) !== taken.lastIndexOf(kind);
    const rivalsOf = (own: unknown[]): Class[] =>
      taken.filter((kind) => own.some((base) => kind !== base && isSubclass(kind, base))) as Class[];
    options.push(
      ...all.map((property, index) => ({
        property,
        kinds: kinds[index],
        isNamed: kinds[index].some(isShared),
        rivals: rivalsOf(kinds[index]),
      })),
    );
  });
  return { kind: 'choice', options, text, any };
}

/** An option for each of the context's classes that states a root element. */
function rootOptions(place: Place, resolution: Resolution): Property[] {
  const roots = [...new Set(resolution.sources.classes.values())].flatMap((owner: Class) => {
    const { own, settings } = resolution.mappingOf(owner);
    const namespace = own.xml?.rootNamespace ?? settings.xml?.namespace ?? resolution.options.xml?.namespace ?? '';
    return own.xml?.root === undefined ? [] : [{ owner, name: own.xml.root, namespace }];
  });
  return roots.map(({ owner, name, namespace }) => {
    const shape: Shape = resolution.resolve(owner, place, resolution.top);
    const isShared = resolution.format !== 'xml' && roots.some((other) => other.name === name && other.owner !== owner);
    return plainProperty(isShared ? `{${namespace}}${name}` : name, shape, { namespace });
  });
}
