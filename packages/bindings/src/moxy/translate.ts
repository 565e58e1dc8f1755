// A MOXy bindings document as a native one.
import { BINDINGS_VERSION, type Fields, setOwn } from '@treebind/core';
import type { Places } from '../places';
import type { SourceElement } from '../xml-tree';
import { isPlatformType } from './java-types';
import { adapterOf, spelledBy } from './nodes';
import { nullDefaults } from './nulls';
import { Tag } from './tag';
import { group, Translation } from './translation';
import { sharedSettings, translateType } from './types';

/** What JAXB takes where nothing is stated. */
const JAXB_DEFAULTS = { xml: { namespace: '', elementForm: 'unqualified', typeName: '##default' } };

const FORMS = { QUALIFIED: 'qualified', UNQUALIFIED: 'unqualified', UNSET: undefined };

export function translateMoxy(source: SourceElement, places: Places): Fields {
  const root = new Tag(source, places);
  const schema = root.child('xml-schema');
  const translation = new Translation(root.get('package-name')?.trim() ?? '', schema?.get('namespace') ?? '', places);
  const [types, enums] = [root.listed('java-types'), root.listed('xml-enums')];
  for (const tag of [...types, ...enums])
    translation.declared.add(translation.qualify(tag.get(tag.name === 'xml-enum' ? 'java-enum' : 'name') ?? ''));
  // Every version is read alike.
  root.get('version');
  const conventions = packageSettings(root, schema, translation);
  for (const tag of enums) translateEnum(tag, translation);
  for (const registry of root.listed('xml-registries')) translateRegistry(registry, translation);
  const [nulls, complete] = [nullDefaults(root, {}), root.flag('xml-mapping-metadata-complete') || undefined];
  for (const tag of types) translateType(tag, translation, nulls, complete);

  const packages = Object.keys(translation.sections.types).map((name) =>
    name.slice(0, Math.max(name.lastIndexOf('.'), 0)),
  );
  for (const name of new Set(translation.packageName ? [translation.packageName, ...packages] : packages)) {
    translation.add('packages', `${name}.*`, JAXB_DEFAULTS, root);
    if (conventions && (name === translation.packageName || translation.packageName === ''))
      translation.add('packages', name, conventions, root);
  }
  root.reportLeftovers();
  return {
    version: BINDINGS_VERSION,
    ...Object.fromEntries(
      Object.entries(translation.sections).filter(([, entries]) => Object.keys(entries).length > 0),
    ),
  };
}

function packageSettings(root: Tag, schema: Tag | undefined, translation: Translation): Fields | undefined {
  const { access, xml } = sharedSettings(root);
  const prefixes =
    schema?.children('xml-ns').map((entry) => [entry.need('namespace-uri'), entry.get('prefix') ?? '']) ?? [];
  const spellings: Fields = {};
  for (const tag of [...root.children('xml-schema-type'), ...root.listed('xml-schema-types')]) {
    const [type = '', name] = [tag.get('type'), spelledBy(tag)];
    if (name) translation.schemaTypes.set(type, tag);
    if (name === 'hexBinary') spellings.bytes = 'hex';
    if (type === 'java.util.Date' && (name === 'date' || name === 'time')) spellings.dates = name;
  }
  for (const tag of root.listed('xml-java-type-adapters')) {
    const [type, adapter] = [tag.get('type'), adapterOf(tag, translation)];
    if (type === undefined)
      tag.warn('an adapter of a package needs a type; give it `for` among the adapters of the context instead');
    else translation.adapters.set(type, adapter);
    if (type === 'java.util.Date') spellings.dates = `@${adapter}`;
    else if (type !== undefined && !isPlatformType(type))
      translation.add('types', translation.qualify(type), { dynamic: true, adapter }, tag);
  }
  const forms = {
    elementForm: schema?.choice('element-form-default', FORMS),
    attributeForm: schema?.choice('attribute-form-default', FORMS),
  };
  return group({
    access,
    xml: group({
      ...xml,
      ...spellings,
      ...forms,
      namespace: schema?.get('namespace'),
      namespaces: group(Object.fromEntries(prefixes)),
    }),
  });
}

/** Its values are the names of the Java constants. */
function translateEnum(tag: Tag, translation: Translation): void {
  const wire = Object.fromEntries(
    tag.children('xml-enum-value').map((value) => [value.need('java-enum-value'), value.text.trim()]),
  );
  // Whatever the type of its spellings, they are kept as text.
  tag.get('value');
  if (Object.keys(wire).length > 0)
    translation.add(
      'definitions',
      translation.qualify(tag.need('java-enum')),
      { values: Object.keys(wire), wire },
      tag,
    );
  else tag.warn('an enum without values must be among the adapters of the context');
}

function translateRegistry(registry: Tag, translation: Translation): void {
  // The class and its methods are only where Java keeps the declarations.
  registry.get('name');
  for (const tag of registry.children('xml-element-decl')) {
    tag.get('java-method');
    const expanded = (name: string, namespace = translation.namespace): string =>
      namespace ? `{${namespace}}${name}` : name;
    const [head, standard] = [tag.get('substitutionHeadName'), tag.get('defaultValue')];
    const element = {
      name: expanded(tag.need('name'), tag.get('namespace')),
      type: translation.typeOf(tag) ?? 'unknown',
      head: head ? expanded(head, tag.get('substitutionHeadNamespace')) : undefined,
      default: standard === '\\u0000' ? undefined : standard,
    };
    translation.elements.push(element);
    if ((tag.get('scope') ?? 'GLOBAL').endsWith('GLOBAL'))
      setOwn(translation.sections.elements, element.name, element.type);
  }
}
