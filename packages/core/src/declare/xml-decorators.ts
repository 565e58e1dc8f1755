// The decorators that JAXB and MOXy have names for. Each is a short way to say what `Field`, `Mapped` and `define` can say.

import { DEFAULT_NAME } from '../model/default-names';
import type { ChoiceOf, ChoiceSettings, Members } from '../types/members';
import type { XmlElementNode } from '../types/nodes';
import { t } from '../types/t';
import type { Adapter, Class, Infer, TypeLike } from '../types/type';
import type { ClassSettings, Polymorphism, XmlClassSettings } from './declaration';
import {
  type MemberDecorator,
  type MemberDecoratorFactory,
  memberDecorator,
  memberDecoratorFactory,
  type TypeDecorator,
  type TypedDecorator,
  typeDecorator,
} from './decorate';
import type { XmlPropertySettings } from './property-settings';

type XmlSettings = Omit<XmlPropertySettings, 'as' | 'type'>;

function xmlDecorator(fixed: XmlPropertySettings): MemberDecoratorFactory<XmlSettings> {
  return memberDecoratorFactory((xml) => ({ xml: { ...xml, ...fixed } }));
}

/** Maps a property to a child element, or a list to one element for each item. */
export const XmlElement: MemberDecoratorFactory<XmlSettings> = /* @__PURE__ */ xmlDecorator({ as: 'element' });

/** Maps a property to an attribute. */
export const XmlAttribute: MemberDecoratorFactory<XmlSettings> = /* @__PURE__ */ xmlDecorator({ as: 'attribute' });

/** Maps a property to the text of its class's element. */
export const XmlValue: MemberDecoratorFactory<XmlSettings> = /* @__PURE__ */ xmlDecorator({ as: 'text' });

/** Maps a list to one element whose text has the items, separated by spaces. */
export const XmlList: MemberDecoratorFactory<XmlSettings> = /* @__PURE__ */ xmlDecorator({ list: true });

/** Writes the text of a property as a CDATA section. */
export const XmlCDATA: MemberDecoratorFactory<XmlSettings> = /* @__PURE__ */ xmlDecorator({ cdata: true });

/** Names each element of a property by the root element of its value's class. */
export const XmlElementRef: MemberDecoratorFactory<XmlSettings> = /* @__PURE__ */ xmlDecorator({ substitution: true });

/** Makes a property the id by which `t.ref` refers to its object. */
export const XmlID: MemberDecoratorFactory<Omit<XmlPropertySettings, 'type'>> = /* @__PURE__ */ memberDecoratorFactory(
  (xml) => ({ id: true, xml }),
);

/**
 * Writes the objects that a property holds as their ids: each class in its type becomes a `t.ref`.
 * @example \@XmlIDREF(t.array(Person), { as: 'attribute' }) friends: Person[] = [];
 */
export function XmlIDREF<X extends TypeLike>(
  type: X,
  xml?: Omit<XmlPropertySettings, 'type'>,
): TypedDecorator<Infer<X>> {
  return memberDecorator({ type, refers: true, xml }) as TypedDecorator<Infer<X>>;
}

/** Keeps a property out of the XML that is written. It is still read. */
export function XmlReadOnly(): MemberDecorator {
  return memberDecorator({ xml: { only: 'input' } });
}

/** Writes a property to XML, and never reads it from there. */
export function XmlWriteOnly(): MemberDecorator {
  return memberDecorator({ xml: { only: 'output' } });
}

/** Says how the bytes or the `Date` of a property are spelled in XML. */
export function XmlSchemaType(name: NonNullable<XmlPropertySettings['schemaType']>): MemberDecorator {
  return memberDecorator({ xml: { schemaType: name } });
}

/** Gives the bytes of a property the media type that they have as an attachment. */
export function XmlMimeType(mimeType: string): MemberDecorator {
  return memberDecorator({ xml: { mimeType } });
}

/** Keeps the bytes of a property in the document, also where the call takes attachments. */
export function XmlInlineBinaryData(): MemberDecorator {
  return memberDecorator({ xml: { inline: true } });
}

/** Names each element of a property by a property of its value. */
export function XmlVariableNode(key: string): MemberDecorator {
  return memberDecorator({ xml: { nameFrom: key } });
}

/**
 * Maps a property to the node at a path.
 * @example \@XmlPath('contact/phone[@kind="work"]/text()', t.string) phone = '';
 */
export function XmlPath<X extends TypeLike>(path: string, type: X, settings?: XmlSettings): TypedDecorator<Infer<X>>;
export function XmlPath(path: string): MemberDecorator;
export function XmlPath(path: string, ...[type, settings]: [TypeLike?, XmlSettings?]): MemberDecorator {
  return memberDecorator({ ...(type && { type }), xml: { ...settings, path } });
}

/** Puts an element around those of a property. */
export function XmlElementWrapper(name: string): MemberDecorator {
  return memberDecorator({ xml: { wrapper: name } });
}

/** Maps a list to elements of several names, and keeps their order. A single choice is `@Field(t.choice(…))`. */
export function XmlElements<P extends Members, const S extends ChoiceSettings = Record<never, never>>(
  options: P,
  settings?: S,
): TypedDecorator<ChoiceOf<P, S>[]> {
  return memberDecorator({ type: t.array(t.choice(options, settings)) }) as TypedDecorator<ChoiceOf<P, S>[]>;
}

/** Maps a list to text and the elements among it. Elements that `options` does not name are kept as nodes. */
export function XmlMixed<P extends Members = Record<never, never>>(
  options?: P,
): TypedDecorator<ChoiceOf<P, { text: true; any: 'skip' }>[]> {
  return XmlElements(options ?? ({} as P), { text: true, any: 'skip' });
}

/** Keeps the elements that no other property takes in a list of nodes. With `lax`, those that the context has a class for are bound. */
export function XmlAnyElement(settings?: { readonly lax?: false }): TypedDecorator<XmlElementNode[]>;
export function XmlAnyElement(settings: { readonly lax: boolean }): MemberDecorator;
export function XmlAnyElement({ lax = false }: { readonly lax?: boolean } = {}): MemberDecorator {
  return memberDecorator({ type: t.array(t.choice({}, { any: lax ? 'lax' : 'skip' })) });
}

/** Keeps the attributes that no other property takes in a record, by names such as `{urn:x}unit`. */
export function XmlAnyAttribute(): TypedDecorator<Record<string, string>> {
  return memberDecorator({ type: t.record(t.string), xml: { as: 'attributes' } }) as TypedDecorator<
    Record<string, string>
  >;
}

/** Fills a property on reading with the object whose property `mappedBy` holds this one. */
export function XmlInverseReference(mappedBy: string): MemberDecorator {
  return memberDecorator({ inverse: mappedBy });
}

/** Maps one property to several nodes of its class's element, which are the properties of `parts`. */
export function XmlTransformation<X extends TypeLike, T>(parts: X, adapter: Adapter<T, Infer<X>>): TypedDecorator<T> {
  return memberDecorator({ type: t.adapt(parts, adapter), xml: { flatten: true } }) as TypedDecorator<T>;
}

/** Keeps a property out of XML alone. */
export function XmlTransient(): MemberDecorator {
  return memberDecorator({ xml: { transient: true } });
}

/** Names the element of a class where it is the root of a document. The namespace holds for its child elements too. */
export function XmlRootElement({
  name = DEFAULT_NAME,
  ...xml
}: { readonly name?: string } & Omit<XmlClassSettings, 'root'> = {}): TypeDecorator {
  return typeDecorator({ xml: { ...xml, root: name } });
}

/** Gives a class its name for `xsi:type`, its namespace, and the order of its elements. */
export function XmlType({
  name,
  namespace,
  propOrder,
}: {
  readonly name?: string;
  readonly namespace?: string;
  readonly propOrder?: readonly string[];
}): TypeDecorator {
  return typeDecorator({ xml: { typeName: name, namespace, order: propOrder } });
}

/** Lists the subclasses that documents may name. */
export function XmlSeeAlso(subtypes: () => readonly Class[]): TypeDecorator {
  return typeDecorator({ subtypes });
}

/** Tells subtypes apart by the node at a path, such as `@kind`. */
export function XmlDiscriminatorNode(path: string): TypeDecorator {
  return typeDecorator({ xml: { discriminator: path } });
}

/** Gives a subclass its name for the discriminator node and the JSON tag, and registers it. */
export function XmlDiscriminatorValue(typeName: string): TypeDecorator {
  return typeDecorator({ typeName });
}

/** Picks the subclass to read with a function. */
export function XmlClassExtractor(pick: NonNullable<Polymorphism['pick']>): TypeDecorator {
  return typeDecorator({ pick });
}

/** Reaches the properties that a class does not have itself through two of its methods. */
export function XmlVirtualAccessMethods(methods: NonNullable<ClassSettings['virtualAccess']> = {}): TypeDecorator {
  return typeDecorator({ virtualAccess: methods });
}
