// The names that a class has in documents where none is stated.
import type { ClassSettings } from '../declare/declaration';
import { lineage } from './members';
import { inherit, type Mapping } from './merge';
import { simpleName } from './names';
import { decapitalize } from './naming';
import { applyNaming, classView, type Resolution } from './resolution';

/** Stands for the name that `naming` gives a class. */
export const DEFAULT_NAME = '##default';

export function defaultName(
  { name, settings, place }: Pick<Mapping, 'name' | 'settings' | 'place'>,
  kind: 'root' | 'type',
  resolution: Resolution,
): string {
  return applyNaming(decapitalize(simpleName(name)), kind, classView(settings, resolution), place, resolution);
}

/** The mapping with the names that its classes ask for in XML. */
export function withDefaultNames(mapping: Mapping, resolution: Resolution): Mapping {
  const classes = lineage(mapping.class as NonNullable<Mapping['class']>);
  const inXml = Object.assign(Object.create(resolution), { format: 'xml' });
  const stated = mapping.stated.map((own, generation): ClassSettings => {
    const about = {
      name: resolution.sources.nameOf(classes[generation]),
      settings: inherit(mapping.stated.slice(0, generation + 1)),
      place: mapping.place,
    };
    const root = own.xml?.root === DEFAULT_NAME && { root: defaultName(about, 'root', inXml) };
    const typeName = own.xml?.typeName === DEFAULT_NAME && { typeName: defaultName(about, 'type', inXml) };
    return root || typeName ? { ...own, xml: { ...own.xml, ...root, ...typeName } } : own;
  });
  return { ...mapping, stated, own: stated[stated.length - 1], settings: inherit(stated) };
}
