// <java-type> as the settings of a class.
import { type Fields, setOwn } from '@treebind/core';
import { adapterOf } from './nodes';
import { type NullDefaults, nullDefaults } from './nulls';
import { translateProperty } from './properties';
import type { Tag } from './tag';
import { functionName, group, stated, type Translation, tagsOf } from './translation';

const DEFAULT_NAME = '##default';

/** What a package and a type can both say. */
export function sharedSettings(tag: Tag): { readonly access: string | undefined; readonly xml: Fields } {
  const access = tag.choice('xml-accessor-type', {
    NONE: 'declared',
    FIELD: 'fields',
    PROPERTY: 'properties',
    PUBLIC_MEMBER: 'properties',
  });
  const order = tag.choice('xml-accessor-order', { ALPHABETICAL: 'alphabetical', UNDEFINED: 'declared' });
  // What NONE hides stays hidden in the JSON view too.
  return {
    access: access === 'declared' ? access : undefined,
    xml: { access, order, naming: functionName(tag.get('xml-name-transformer')) },
  };
}

export function translateType(
  tag: Tag,
  translation: Translation,
  outer: NullDefaults,
  complete: boolean | undefined,
): void {
  const name = translation.qualify(tag.need('name'));
  const [type, root, virtual, adapter] = [
    'xml-type',
    'xml-root-element',
    'xml-virtual-access-methods',
    'xml-java-type-adapter',
  ].map((child) => tag.child(child));
  const { access, xml } = sharedSettings(tag);
  const parent = tag.get('super-type');
  const listed = type?.get('prop-order')?.match(/\S+/g);
  const [factory, factoryClass] = [type?.get('factory-method'), type?.get('factory-class')];
  const related = tag.child('xml-see-also')?.text.match(/\S+/g);
  // A transient type only lends its properties, and one with an empty name is anonymous: xsi:type can name neither.
  const typeName = tag.flag('xml-transient') || type?.get('name') === '' ? null : type?.get('name');
  const namespace = type?.get('namespace');
  const settings = {
    dynamic: true,
    complete,
    extends: parent === undefined || parent === 'java.lang.Object' ? undefined : translation.qualify(parent),
    access,
    typeName: tag.get('xml-discriminator-value'),
    subtypes: related?.map((other) => translation.qualify(other)),
    pick: functionName(tag.child('xml-class-extractor')?.need('class')),
    adapter: adapter && adapterOf(adapter, translation),
    creator: factory ? { factory: factoryClass ? `@${factoryClass}.${factory}` : factory } : undefined,
    virtualAccess: virtual && stated({ get: virtual.get('get-method'), set: virtual.get('set-method') }),
    tags: tagsOf(tag),
    xml: group({
      ...xml,
      order: listed ?? xml.order,
      root: root && (root.get('name') ?? DEFAULT_NAME),
      // A type's namespace qualifies its children, and not its root element.
      rootNamespace: root?.get('namespace') ?? (root && namespace !== undefined ? translation.namespace : undefined),
      namespace,
      typeName,
      discriminator: tag.get('xml-discriminator-node'),
    }),
    properties: group(propertiesOf(tag, name, translation, nullDefaults(tag, outer))),
  };
  translation.add('types', name, settings, tag);
}

/** Of several mappings of one property, the one that reads is its own, and the others are written as well. */
function propertiesOf(type: Tag, name: string, translation: Translation, nulls: NullDefaults): Fields {
  const inline = type.flag('xml-inline-binary-data');
  const byKey = new Map<string, { tag: Tag; settings: Fields }[]>();
  for (const tag of type.listed('java-attributes')) {
    const key = tag.need('java-attribute');
    const earlier = byKey.get(key) ?? [];
    const definition = `${name}.${key.replace(/[^\p{ID_Continue}$]/gu, '_')}${earlier.length || ''}`;
    byKey.set(key, [
      ...earlier,
      { tag, settings: translateProperty(tag, { translation, key, definition, nulls, inline }) },
    ]);
  }
  const properties: Fields = {};
  for (const [key, mappings] of byKey) {
    const xmlOf = ({ settings }: (typeof mappings)[number]): Fields => (settings.xml ?? {}) as Fields;
    const own = mappings.find((mapping) => xmlOf(mapping).only !== 'output') ?? mappings[0];
    const also = mappings
      .filter((mapping) => mapping !== own && mapping.settings.xml)
      .map((mapping) => {
        const { as, name: local, wrapper, path, only } = xmlOf(mapping);
        if (only !== 'output') mapping.tag.warn(`only one mapping of ${key} is read; this one is written alone`);
        return stated({ as, name: local ?? key, wrapper, path });
      });
    translation.note(['types', name, 'properties', key], own.tag);
    setOwn(properties, key, also.length > 0 ? { ...own.settings, xml: { ...xmlOf(own), also } } : own.settings);
  }
  return properties;
}
