import type { ClassSettings, PropertySettings, XmlPropertySettings } from './declaration';
import { type MemberDecoratorFactory, memberDecoratorFactory, type TypeDecorator, typeDecorator } from './decorate';

type XmlSettings<Keys extends keyof XmlPropertySettings> = Pick<XmlPropertySettings, Keys>;

/**
 * Maps a field or accessor in both formats.
 * @example \@Field(t.optional(t.date), { json: { name: 'placed_at' } }) placed?: Date;
 */
export const Field: MemberDecoratorFactory<PropertySettings> = /* @__PURE__ */ memberDecoratorFactory((settings) => ({
  ...settings,
}));

/** Maps a property to a child element, or a list to one element for each item. */
export const XmlElement: MemberDecoratorFactory<Omit<XmlPropertySettings, 'as'>> =
  /* @__PURE__ */ memberDecoratorFactory((xml) => ({
    xml: { ...xml, as: 'element' },
  }));

/** Maps a property to an attribute. */
export const XmlAttribute: MemberDecoratorFactory<XmlSettings<'name' | 'namespace'>> =
  /* @__PURE__ */ memberDecoratorFactory((xml) => ({
    xml: { ...xml, as: 'attribute' },
  }));

/** Maps a property to the text of its class's element. */
export const XmlValue: MemberDecoratorFactory<XmlSettings<'cdata'>> = /* @__PURE__ */ memberDecoratorFactory((xml) => ({
  xml: { ...xml, as: 'text' },
}));

/** Names the element of a class where it is the root of a document. The namespace holds for its child elements too. */
export function XmlRootElement({
  name,
  namespace,
}: {
  readonly name?: string;
  readonly namespace?: string;
} = {}): TypeDecorator {
  return typeDecorator({ xml: { root: name, namespace } });
}

/** Gives a class its settings, as `define` does. */
export function Mapped(settings: ClassSettings): TypeDecorator {
  return typeDecorator(settings);
}
