// A property that refers to an object by its id.

import { quote } from '../issues/messages';
import { scalars } from '../scalars';
import { UNKNOWN } from '../types/t';
import type { TypeNode } from '../types/type';
import { mergeDeclarations } from './merge';
import { buildObjectShape } from './object-shape';
import { plainProperty, plainShape } from './plain-shape';
import type { Resolution } from './resolution';
import type { Scope } from './scope';
import { DOCUMENT_IDS, objectOf, type Place, type Property, type ReferenceShape, type Shape } from './shape';

export function buildReference(
  { target: type, keys }: TypeNode & { kind: 'ref' },
  place: Place,
  scope: Scope,
  resolution: Resolution,
): Shape {
  if (type === UNKNOWN) return anyReference(resolution);
  const report = resolution.faults.at(place);
  const shape = {
    kind: 'reference' as const,
    inner: UNKNOWN as Shape,
    target: plainShape('', []),
    ids: [] as Property[],
    isComposite: false,
  };
  // The target may be the class at hand, and its properties come a turn after it.
  resolution.later(() => {
    const target = objectOf(resolution.resolve(type, place, scope));
    if (!target?.idSpace)
      return report(`a reference needs a class with an id property${target ? `, and ${target.name} has none` : ''}`);
    const members = Object.fromEntries(
      Object.entries(keys ?? {}).map(([key, settings]) => [key, { ...settings, type: 'unknown' }]),
    );
    const mapping = mergeDeclarations(
      undefined,
      [{ name: place.path, sources: [{ declaration: { properties: members } }] }],
      resolution.faults,
    );
    const joins = buildObjectShape(mapping, scope, resolution).properties;
    return resolution.later(() => {
      const all = target.properties.filter(({ isId }) => isId);
      for (const { key } of joins)
        if (!all.some((id) => answersTo(id, key))) report(`${quote(key)} is no id property of ${target.name}`);
      const listed = all.filter((id) => joins.some(({ key }) => answersTo(id, key)));
      const whole = all.filter(({ isId }) => isId === true);
      const ids = listed.length > 0 ? listed : whole.length > 0 ? whole : all;
      const parts = ids.map((id) => ({
        ...partOf(id, joins),
        shape: id.shape,
        required: true,
        get: undefined,
        set: undefined,
        reads: true,
        writes: true,
        isId: false,
      }));
      const isComposite = ids.length > 1 || keys !== undefined;
      Object.assign(shape, {
        target,
        ids,
        isComposite,
        inner: isComposite ? plainShape(`the key of ${target.name}`, parts) : ids[0].shape,
      });
    });
  });
  return shape satisfies ReferenceShape;
}

function anyReference({ exactShapeOf }: Resolution): ReferenceShape {
  const ids = [{ ...plainProperty('id', scalars.token), isId: true }];
  const target = { ...plainShape('object', ids), idSpace: DOCUMENT_IDS };
  return { kind: 'reference', inner: scalars.token, target, ids, isComposite: false, shapeOfClass: exactShapeOf };
}

/** A part of a key may be named by its property, or by its path in XML. */
function answersTo({ key, xml }: Property, name: string): boolean {
  const bare = (path: string): string => path.replace(/\{[^}]*\}|[^/@]*:|\/text\(\)$/g, '');
  return key === name || bare(xml.path ?? (xml.as === 'attribute' ? '@' : '') + (xml.name ?? key)) === bare(name);
}

function partOf(id: Property, joins: readonly Property[]): Property {
  const join = joins.find(({ key }) => answersTo(id, key));
  return join
    ? { ...join, key: id.key, step: id.key, ...(join.key !== id.key && { name: id.key, readNames: [id.key] }) }
    : id;
}
