// Reading into an existing object starts with drafts: what a document says of each object, and nothing more.
import { type FamilyShape, maybe, type ObjectShape, type Property, type Shape } from '@treebind/core';

export class Draft {
  readonly values = new Map<string, unknown>();
  /** A family where the document has not said which member it means. */
  readonly shape: ObjectShape | FamilyShape;

  constructor(shape: ObjectShape | FamilyShape) {
    this.shape = shape;
  }
}

const drafts = new WeakMap<Shape, Shape>();

/** An object that is made from arguments cannot be changed, and one in a list can be found again only by its id. Those are read whole. */
export function draftShape(shape: Shape, needsId = false): Shape {
  const object = shape.kind === 'family' ? shape.base : shape.kind === 'object' ? shape : undefined;
  if (object) {
    if (object.creation?.args.length || (needsId && !object.idSpace) || (shape.kind === 'family' && shape.pick))
      return shape;
    if (!drafts.has(shape))
      drafts.set(shape, shape.kind === 'family' ? familyDraft(shape) : objectDraft(object, () => object.properties));
    return drafts.get(shape) as Shape;
  }
  if (shape.kind === 'array' || shape.kind === 'set') {
    const item =
      shape.item.kind === 'object' || shape.item.kind === 'family' ? draftShape(shape.item, true) : shape.item;
    return item === shape.item ? shape : { ...shape, item };
  }
  if (shape.kind !== 'maybe' && shape.kind !== 'restricted' && shape.kind !== 'refined') return shape;
  // The constraints of what has drafts in it are checked once those are applied.
  const inner = draftShape(shape.inner, needsId);
  return inner === shape.inner ? shape : shape.kind === 'maybe' ? { ...shape, inner } : inner;
}

function objectDraft(
  shape: ObjectShape,
  propertiesOf: () => readonly Property[],
  meant: Draft['shape'] = shape,
): ObjectShape {
  let properties: Property[] | undefined;
  return {
    ...shape,
    class: undefined,
    idSpace: undefined,
    schemaType: undefined,
    project: undefined,
    creation: { args: [], arity: 0, create: () => new Draft(meant) },
    get properties() {
      properties ??= propertiesOf().map(propertyDraft);
      return properties;
    },
  };
}

function propertyDraft(property: Property): Property {
  const { key, shape, xml, isTag, rest } = property;
  return {
    ...property,
    shape:
      isTag || rest
        ? shape
        : maybe(xml.substitution || xml.nameFrom !== undefined ? shape : draftShape(shape), true, true),
    required: false,
    initial: undefined,
    get: (draft) => (draft as Draft).values.get(key),
    set: (draft, value) => isTag || (draft as Draft).values.set(key, value),
  };
}

/** Without a tag, the existing object tells the class, so the draft takes the properties of every member. */
function familyDraft(family: FamilyShape): FamilyShape {
  const members = family.members.map((member) => ({
    ...member,
    shape: objectDraft(member.shape, () => member.shape.properties),
  }));
  const ofAll = (): Property[] => {
    const all = [family.base, ...family.members.map(({ shape }) => shape)].flatMap(({ properties }) => properties);
    return all.filter(
      (property, at) =>
        !property.isTag && all.findIndex(({ key, name }) => key === property.key || name === property.name) === at,
    );
  };
  const base = objectDraft(family.base, ofAll, family);
  const fallback = members.find((member) => member.class === family.fallback?.class);
  return {
    ...family,
    members,
    base,
    fallback,
    untagged: { class: family.class, name: undefined, shape: base },
    project: (other) => draftShape(family.project?.(other) ?? other),
  };
}
