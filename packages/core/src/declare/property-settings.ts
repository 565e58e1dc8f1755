// What can be said of a property. The JSON form of a bindings file is this, with names in place of code.
import type { MomentForm } from '../scalars/moments';
import type { Facets, TypeLike } from '../types/type';
import type { ValueConventions, Versions } from './conventions';

/** What a property's `json` and `xml` settings can each say in place of the property's own. */
export interface SharedPropertySettings extends ValueConventions {
  /** Its name in documents. The naming strategy leaves it alone. In XML, a list's is the name of each item. */
  readonly name?: string;
  /** The name to read, where it differs. */
  readonly readName?: string;
  /** The name to write, where it differs. */
  readonly writeName?: string;
  /** More names that reading accepts. */
  readonly aliases?: readonly string[];
  /** Keeps it out of documents. */
  readonly transient?: boolean;
  /** `'input'` is read and never written, like a password. `'output'` is written and never read, like a total. */
  readonly only?: 'input' | 'output';
  /** Puts the properties of the object that it holds among its holder's. A string is put before their names. */
  readonly flatten?: boolean | string;
  /** Has this record or map keep what no other property takes, and write it back. */
  readonly rest?: boolean;
}

/** How a property appears in JSON. */
export interface JsonPropertySettings extends SharedPropertySettings {
  /** Its type in JSON alone. */
  readonly type?: TypeLike | string;
}

/** Where a value stands in XML. */
export interface XmlPlacement {
  /** A child `'element'` (the default), an `'attribute'`, the `'text'` of its class's element, or a record of all other `'attributes'`. */
  readonly as?: 'element' | 'attribute' | 'text' | 'attributes';
  readonly name?: string;
  /** An element takes its class's namespace by default, and an attribute none. `''` means none. */
  readonly namespace?: string;
  /** The name of an element to put around it. */
  readonly wrapper?: string;
  /** Its place as a path from its class's element, such as `a/b/@c`, `name[2]/text()`, `node[@name='x']` or `.`. */
  readonly path?: string;
}

/** How a property appears in XML. */
export interface XmlPropertySettings extends SharedPropertySettings, XmlPlacement {
  /** Its type in XML alone. */
  readonly type?: TypeLike | string;
  /** Writes its text as a CDATA section. */
  readonly cdata?: boolean;
  /** Writes a list as one element whose text has the items, separated by spaces. */
  readonly list?: boolean;
  /** Writes null as an element with `xsi:nil`, as `nulls: 'write'` does. */
  readonly nillable?: boolean;
  /** What stands for null where it is written: `xsi:nil` (the default), or an `'empty'` element or attribute. */
  readonly nullAs?: 'nil' | 'empty';
  /** Whether an empty element or attribute is read as null. By default only where `nullAs` writes it so. */
  readonly emptyIsNull?: boolean;
  /** Drops the XML settings that earlier sources gave the property. */
  readonly replace?: boolean;
  /** The text that an empty element or attribute stands for. */
  readonly default?: string;
  /** How bytes, a `Date` or a `t.calendar` are spelled, by the name of the type in XML Schema. */
  readonly schemaType?: 'base64Binary' | 'hexBinary' | MomentForm;
  /** Names each element by the root element of its value's class, as a substitution group does. */
  readonly substitution?: boolean;
  /** Names each element by this property of its value. */
  readonly nameFrom?: string;
  /** More places that it is written to. */
  readonly also?: readonly XmlPlacement[];
  /** The media type that its bytes have as an attachment. */
  readonly mimeType?: string;
  /** Keeps its bytes in the document, also where the call takes attachments. */
  readonly inline?: boolean;
}

/** Everything about a property but its type. */
export interface PropertySettings extends SharedPropertySettings, Versions {
  /** Narrows its type, as `t.restrict` does. */
  readonly facets?: Facets;
  /** Anything of your own, for strategies to see. */
  readonly tags?: { readonly [name: string]: unknown };
  /** The method or function that gives its value. */
  readonly get?: string | ((object: never) => unknown);
  /** The method or function that sets its value. */
  readonly set?: string | ((object: never, value: never) => unknown);
  /** Reaches it through its class's `virtualAccess` methods. */
  readonly virtual?: boolean;
  /** Makes it the id by which `t.ref` refers to its object. Several make a composite key; a `'part'` counts only where a reference asks for it. A `'document'` id is unique across classes. */
  readonly id?: boolean | 'part' | 'document';
  /** Makes it the version of its object, which a unit of work checks and raises. */
  readonly version?: boolean;
  /** Writes the objects that it holds as their ids, as if each class in its type were a `t.ref`. */
  readonly refers?: boolean;
  /** With `refers`, where each part of a composite key goes. */
  readonly keys?: { readonly [id: string]: PropertySettings };
  /** Replaces the type of its value, or of each item where the class has it as a collection. */
  readonly itemType?: TypeLike | string;
  /** Overrides what its type says of whether it may be absent. */
  readonly required?: boolean;
  /** The value, or its spelling, that is read and written where it has none. */
  readonly initial?: string | number | bigint | boolean;
  /** What it is until it is set, which is not written: a value or its spelling on the prototype, or `[]` for a list. */
  readonly default?: string | number | bigint | boolean | readonly [];
  /** Drops all that earlier sources and parent classes say of the property. */
  readonly replace?: boolean;
  /** Keeps it out of documents, and fills it on reading with the object whose property of this name holds its own. */
  readonly inverse?: string;
  readonly json?: JsonPropertySettings;
  readonly xml?: XmlPropertySettings;
}

export interface PropertyDeclaration<X = TypeLike | string> extends PropertySettings {
  /** Needed only where neither an earlier declaration nor the field's initial value gives it. */
  readonly type?: X;
}
