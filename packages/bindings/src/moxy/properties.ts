// Each kind of <java-attribute> as the settings of a property.
import type { Fields } from '@treebind/core';
import { anyElement, choiceOfElements, elementReferences, joinNodes, transformation } from './choices';
import { zeroOf } from './java-types';
import { adapterOf, itemOf, type Mapped, node, type Site, schemaTypeOf, unbound } from './nodes';
import { nullSettings } from './nulls';
import type { Tag } from './tag';
import { clarkName, group, stated, tagsOf } from './translation';

const KINDS: Record<string, (tag: Tag, site: Site) => Mapped> = {
  'xml-element': (tag, site) => node(tag, site, 'element'),
  'xml-attribute': (tag, site) => node(tag, site, 'attribute'),
  'xml-value': (tag, site) => ({
    item: itemOf(tag, site),
    xml: {
      as: 'text',
      cdata: tag.flag('cdata'),
      ...nullSettings(tag, site.nulls),
      schemaType: schemaTypeOf(tag, site),
    },
  }),
  'xml-elements': choiceOfElements,
  'xml-element-ref': elementReferences,
  'xml-element-refs': elementReferences,
  'xml-any-element': anyElement,
  'xml-any-attribute': (tag) => {
    tag.get('container-type');
    return {
      type: 'record<string>?',
      xml: { as: 'attributes', path: tag.get('xml-path')?.replace(/\/?@\*$/, '') || undefined },
    };
  },
  'xml-variable-node': (tag, site) => {
    if (!tag.flag('isAttribute'))
      return {
        item: itemOf(tag, site),
        required: tag.flag('required') || undefined,
        xml: {
          nameFrom: tag.need('java-variable-attribute'),
          path: tag.get('xml-path'),
          ...nullSettings(tag, site.nulls),
        },
      };
    return unbound(tag, 'attributes that are named by their values have no mapping here');
  },
  'xml-inverse-reference': (tag, { translation }) => ({
    item: translation.typeOf(tag),
    inverse: tag.need('mapped-by'),
  }),
  'xml-join-nodes': joinNodes,
  'xml-transformation': transformation,
  'xml-transient': () => ({ transient: true }),
  'xml-java-type-adapter': (tag, { translation }) => ({ item: adapterOf(tag, translation), keepsXml: true }),
};

export function translateProperty(tag: Tag, site: Site): Fields {
  const { item: own, xml, keepsXml, ...settings } = KINDS[tag.name](tag, site);
  if (settings.transient) return settings;
  const adapter = tag.child('xml-java-type-adapter');
  const item = adapter ? adapterOf(adapter, site.translation) : own;
  const methods = tag.child('xml-access-methods');
  const [readOnly, writeOnly] = [tag.flag('read-only'), tag.flag('write-only')];
  const wrapper = tag.child('xml-element-wrapper');
  const type = settings.type ?? typeWithContainer(tag, item, xml, site, wrapper?.flag('nillable'));
  const isList = typeof type === 'string' && tag.get('container-type') !== undefined;
  // The items of a list may be nil; the list itself is so only where its wrapper may be.
  const listNulls = isList && { nulls: wrapper?.flag('nillable') ? 'always' : 'omit' };
  const placement = {
    ...xml,
    ...listNulls,
    wrapper: wrapper && clarkName(wrapper, site.key),
    only: readOnly ? 'input' : writeOnly ? 'output' : undefined,
    transient: (readOnly && writeOnly) || undefined,
  };
  const initial = type === undefined && !adapter ? zeroOf(tag.get('type')) : undefined;
  return stated({
    ...settings,
    type,
    itemType: type === undefined ? item : undefined,
    // Java has a null for every reference, so what a class says of the property does not make it needed.
    required:
      (wrapper?.flag('required') || settings.required) ?? (xml?.nulls === 'always' && !isList ? false : undefined),
    initial,
    transient: keepsXml ? undefined : null,
    get: methods?.get('get-method'),
    set: methods?.get('set-method'),
    tags: tagsOf(tag),
    xml: keepsXml ? undefined : group({ ...placement, replace: true }),
  });
}

function typeWithContainer(
  tag: Tag,
  item: string | undefined,
  xml: Fields | undefined,
  { translation }: Site,
  isNillable: boolean | undefined,
): string | undefined {
  const [container, map] = [tag.get('container-type'), tag.child('xml-map')];
  if (map || /Map$|Hashtable$/.test(container ?? '')) {
    return `map<${translation.typeOf(map?.child('key')) ?? 'unknown'}, ${translation.typeOf(map?.child('value')) ?? item ?? 'unknown'}>?`;
  }
  // Without a type for its items, only the class can say what the list holds.
  if (container === undefined || (item === undefined && tag.name !== 'xml-inverse-reference')) return undefined;
  const each =
    xml?.nulls === 'always' && !xml.list && xml.as !== 'attribute' ? `(${item} | null)` : (item ?? 'unknown');
  const list = /Set$/.test(container) && tag.name !== 'xml-inverse-reference' ? `set<${each}>` : `${each}[]`;
  return isNillable ? `(${list} | null)?` : `${list}?`;
}
