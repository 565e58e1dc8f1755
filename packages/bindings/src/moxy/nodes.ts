// An element or an attribute with a plain name or a path.
import { type Fields, MOMENT_FORMS } from '@treebind/core';
import { type NullDefaults, nullSettings } from './nulls';
import type { Tag } from './tag';
import { clarkName, type Translation } from './translation';

/** Where a property is being translated. */
export interface Site {
  readonly translation: Translation;
  readonly key: string;
  /** The name for a type that is defined for this property alone. */
  readonly definition: string;
  readonly nulls: NullDefaults;
  readonly inline: boolean | undefined;
}

/** What one kind says. `item` is the type of the value, or of each item where there is a container. */
export interface Mapped {
  readonly item?: string;
  readonly xml?: Fields;
  readonly [setting: string]: unknown;
}

export function unbound(tag: Tag, reason: string): Mapped {
  tag.warn(`${reason}, so the property is left out`);
  return { transient: true };
}

export function adapterOf(tag: Tag, translation: Translation): string {
  // The adapter that the context has under this name knows both of its types.
  tag.get('type');
  tag.get('value-type');
  return translation.qualify(tag.need('value'));
}

export function itemOf(tag: Tag, { translation }: Site): string | undefined {
  return translation.adapters.get(tag.get('type') ?? '') ?? translation.typeOf(tag);
}

/** An element or an attribute, as a property or as an option of a choice. */
export function node(tag: Tag, site: Site, as: 'element' | 'attribute'): Mapped {
  if (as === 'element' && tag.flag('xml-location')) return unbound(tag, 'the location of an element is not kept here');
  const [path, isId, isKey] = [tag.get('xml-path'), tag.flag('xml-id'), tag.flag('xml-key')];
  const nulls = nullSettings(tag, site.nulls);
  const ofElement = as === 'element' && { default: tag.get('default-value'), cdata: tag.flag('cdata') };
  const binary = {
    inline: tag.flag('xml-inline-binary-data') ?? site.inline,
    mimeType: tag.get('xml-mime-type'),
    schemaType: schemaTypeOf(tag, site),
  };
  return {
    item: itemOf(tag, site),
    required: tag.flag('required') && nulls.nulls !== 'always' ? true : undefined,
    id: isId || (isKey ? 'part' : undefined),
    refers: tag.flag('xml-idref') || undefined,
    xml: {
      as,
      name: clarkName(tag, tag.get('namespace') === undefined ? undefined : site.key),
      path,
      list: tag.flag('xml-list'),
      ...ofElement,
      ...nulls,
      ...binary,
    },
  };
}

export function schemaTypeOf(holder: Tag, { translation }: Site): string | undefined {
  const own = holder.child('xml-schema-type');
  own?.get('type');
  return spelledBy(own ?? translation.schemaTypes.get(holder.get('type') ?? ''));
}

/** Other schema types only shape the schema that MOXy generates. */
export function spelledBy(tag: Tag | undefined): string | undefined {
  const name = tag?.get('name');
  const isBuiltIn =
    (tag?.get('namespace') ?? 'http://www.w3.org/2001/XMLSchema') === 'http://www.w3.org/2001/XMLSchema';
  if (name === undefined || (isBuiltIn && ['base64Binary', 'hexBinary', ...MOMENT_FORMS].includes(name))) return name;
  tag?.warn(`the schema type ${name} has no meaning here; the value keeps the spelling of its own type`);
  return undefined;
}
