// The XML mapping spelled as JSON. It mirrors the writers of that view.
import { restShape } from '@treebind/codec';
import {
  type ChoiceShape,
  describeShape,
  type FamilyShape,
  type MapShape,
  type Model,
  type ObjectShape,
  refuse,
  type Shape,
} from '@treebind/core';
import {
  asWords,
  checkKeys,
  DocumentJsonView,
  entriesShape,
  keysOf,
  soleContent,
  soleText,
} from '@treebind/document-json';
import {
  boxed,
  type Group,
  hasMaybe,
  layoutOf,
  type RootOptions,
  rootOf,
  type Slot,
  takesAnyElement,
  XSI_NAMESPACE,
} from '@treebind/xml';
import { constrained, lengthsOf, type Range } from '../constraints';
import { certainFields, mayBeNone } from '../presence';
import { anyOf, having, type JsonSchema, NULL, objectOf, wrapped } from './definitions';
import type { JsonDescription } from './root';
import { type At, Values } from './values';

/** The object whose layout is being described. */
interface Holder {
  readonly shape: ObjectShape;
  readonly hint: string;
  readonly certain: readonly boolean[];
}

/** What tells a member of a family: a key and its value for `xsi:type`, or the first property. */
type Mark = readonly [key: string, name: string] | 'tag' | undefined;

export class DocumentView extends Values {
  private readonly view: DocumentJsonView;

  constructor(model: Model, options: JsonDescription) {
    super(options);
    this.view = new DocumentJsonView(model, options);
  }

  /** A list is one of roots. */
  document(shape: Shape, element?: RootOptions): JsonSchema {
    if (shape.kind !== 'array' || element) return this.root(shape, element ?? this.options, false);
    const root = this.root(shape.item, this.options, true);
    return this.oneOrMore(root, { type: 'array', items: root });
  }

  private root(shape: Shape, options: RootOptions, isListed: boolean): JsonSchema {
    const { name, namespace, stated } = rootOf(shape, options);
    const at = { hint: name ?? 'Root', inherited: namespace };
    const value =
      shape.kind === 'family' && !shape.base.xml.ownsRoot && !shape.isOpen
        ? this.family(shape, at, true)
        : this.of(shape, at);
    if (this.options.includeRoot === false || (name === undefined && isListed)) return value;
    if (name === undefined)
      return refuse(
        'root',
        `${describeShape(shape)} cannot tell its root; name it with the root option, or say includeRoot: false`,
      );
    if (this.isInput && stated === undefined) return { ...objectOf([], [], value), minProperties: 1, maxProperties: 1 };
    return wrapped(this.view.keys.element({ name, namespace }), value);
  }

  protected object(shape: ObjectShape, at: At, mark?: Mark, name = shape.name): JsonSchema {
    const hint = (shape.class && name) || at.hint;
    const type = mark === 'tag' ? undefined : mark;
    const key = this.identities.ofObject(shape, at.inherited) + JSON.stringify([mark]);
    return this.definitions.describe(key, hint, shape.class !== undefined, () => {
      const { own } = layoutOf(shape, at.inherited, this.view.model);
      const certain = certainFields(shape, this.options.direction).map(
        (is, index) => is || (mark === 'tag' && index === 0 && !this.isInput),
      );
      const holder = { shape, hint, certain };
      const text = type ? undefined : soleText(own);
      const whole = this.group(own, holder, type);
      if (!text || !this.has(text.property)) return whole;
      const blank = this.isCertain(text, holder) ? [] : [objectOf([], [], false)];
      return anyOf([this.slot(text, holder), ...(this.isInput ? [whole] : blank)]);
    });
  }

  protected family(family: FamilyShape, at: At, isRoot = false): JsonSchema {
    const { keys } = this.view;
    const members = this.membersOf(family);
    const isAlone = members.length === 1 && members[0].class === family.class;
    const key = `family${this.identities.ofObject(family.base, at.inherited)} ${isRoot}`;
    return this.definitions.describe(key, family.name, !isAlone, () => {
      const schemas = members.flatMap((member) => {
        const { name, shape } = member;
        const title = member.class === family.class && !isAlone ? `${shape.name} itself` : shape.name;
        if (name === undefined || family.style !== 'xsi')
          return [this.object(shape, at, name !== undefined && family.style === 'tag' ? 'tag' : undefined, title)];
        const type = [
          keys.attribute({ name: 'type', namespace: XSI_NAMESPACE }),
          keys.element({ name, namespace: shape.xml.namespace ?? at.inherited }),
        ] as const;
        const isMarked = member !== family.untagged || (isRoot && shape.xml.isDerived && !shape.xml.ownsRoot);
        const marks = this.isInput && member === family.untagged ? [type, undefined] : [isMarked ? type : undefined];
        return marks.map((mark) => this.object(shape, at, mark, title));
      });
      return anyOf(this.isInput && (family.fallback || family.pick) ? [...schemas, { type: 'object' }] : schemas);
    });
  }

  protected choice(shape: ChoiceShape, at: At): JsonSchema {
    return this.of(boxed(shape), at);
  }

  protected map(shape: MapShape, _: Range, at: At): JsonSchema {
    return this.of(entriesShape(shape), at);
  }

  private group(group: Group, holder: Holder, type?: readonly [string, string]): JsonSchema {
    checkKeys(group, holder.shape.name, this.view, type?.[0]);
    const properties = new Map<string, JsonSchema>(type && [[type[0], { type: 'string', const: type[1] }]]);
    const required = type ? [type[0]] : [];
    const others: JsonSchema[] = [];
    const choices: JsonSchema[] = [];
    for (const node of [...group.attributes, ...group.children]) {
      const keys = keysOf(node, this.view);
      if (node.kind !== 'group' && !this.has(node.property)) {
        for (const key of this.isInput ? keys : []) if (!properties.has(key)) properties.set(key, { readOnly: true });
      } else if (node.kind === 'rest' || node.kind === 'attributes') {
        others.push(this.of((restShape(node.property) as MapShape).value, this.at(node, holder)));
      } else if (node.kind === 'named') {
        others.push(this.isInput ? {} : this.slot(node, holder));
      } else if (node.kind === 'choice') {
        const { options, text, any } = node.choice as ChoiceShape;
        const listed = (schema: JsonSchema, isListed: boolean): JsonSchema =>
          node.repetition || isListed ? this.oneOrMore(schema, { type: 'array', items: schema }) : schema;
        for (const [at, key] of keys.entries())
          properties.set(key, listed(this.of(options[at].property.shape, this.at(node, holder)), any !== undefined));
        if (text) properties.set(this.view.keys.text, listed({ type: 'string' }, false));
        if (takesAnyElement(node)) others.push(this.isInput ? {} : { type: 'array' });
        else if (!node.repetition && !text && holder.certain[node.index] && !mayBeNone(node.item))
          choices.push({ oneOf: keys.map(having) });
      } else if (node.kind !== 'name') {
        properties.set(
          keys[0],
          node.kind === 'group' ? this.wrapper(node, holder) : this.withDefault(this.slot(node, holder), node.property),
        );
        if (this.isCertain(node, holder)) required.push(keys[0]);
      }
    }
    const rest = others.length > 0 ? anyOf(others) : this.takesOthers(holder.shape);
    return { ...objectOf(properties, required, rest), ...(choices.length > 0 && { allOf: choices }) };
  }

  private wrapper(group: Group, holder: Holder): JsonSchema {
    const sole = soleContent(group, this.view);
    const bare = sole && (this.has(sole.property) ? this.slot(sole, holder) : {});
    if (!this.isInput) return bare ?? this.group(group, holder);
    return anyOf([
      ...(bare ? [bare] : []),
      this.group(group, holder),
      ...(this.isCertain(group, holder) ? [] : [NULL]),
    ]);
  }

  private slot(slot: Slot, holder: Holder): JsonSchema {
    const { property, repetition, item } = slot;
    const [shape, at] = [this.shapeOf(property), this.at(slot, holder)];
    const none = hasMaybe(shape) ? [NULL] : [];
    if (asWords(slot)) return anyOf([{ type: 'string' }, ...(this.isInput ? [this.of(shape, at)] : []), ...none]);
    if (!repetition) return this.of(slot.kind === 'named' ? item : shape, at);
    const range = slot.kind === 'named' ? lengthsOf([]) : lengthsOf(constrained(shape).facets);
    return anyOf([
      this.oneOrMore(this.of(item, at), this.list({ kind: repetition.list.kind, item }, range, at)),
      ...none,
    ]);
  }

  /** Reading takes one item in place of a list. */
  private oneOrMore(item: JsonSchema, list: JsonSchema): JsonSchema {
    return this.isInput ? anyOf([list, item]) : list;
  }

  private isCertain(node: Slot | Group, holder: Holder): boolean {
    if (node.kind === 'group')
      return [...node.attributes, ...node.children].some((inner) => this.isCertain(inner, holder));
    if (
      !holder.certain[node.index] ||
      !this.has(node.property) ||
      !['attribute', 'element', 'text'].includes(node.kind)
    )
      return false;
    if (this.isInput) return !node.repetition && (node.kind === 'element' || !mayBeNone(node.item));
    return !node.repetition || this.options.emptyCollections !== false;
  }

  private at({ inherited, property }: Slot, { hint }: Holder): At {
    return { inherited, hint: `${hint} ${property.key}` };
  }
}
