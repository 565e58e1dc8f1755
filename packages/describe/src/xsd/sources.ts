// The outline of the element of each kind of shape. It mirrors the XML writers.
import {
  childShapes,
  type FamilyShape,
  isLayer,
  type ListShape,
  type Model,
  type ObjectShape,
  reachableShapes,
  type Shape,
  type TupleShape,
  type UnionShape,
  wireShape,
  type XmlPropertySettings,
} from '@treebind/core';
import { boxed, entryShape, type Group, goesByText, itemName, layoutOf, typeNameOf } from '@treebind/xml';
import { constrained, lengthsOf, type Range } from '../constraints';
import { Identities } from '../identity';
import { certainFields, mayBeNone } from '../presence';
import { groupOutline, spaceOf } from './groups';
import { hasMarks, isUntyped, mayBeNamed, needsMore } from './marks';
import { extensionOf, merged } from './merge';
import { ANY, type Id, NOTHING, type Outline, once, type Particle, type Source } from './outline';
import { deterministic } from './particles';
import { namedBranches, simpleOf, unionOf } from './simple';

export class Sources {
  readonly model: Model;
  /** The ids of all objects that were met. */
  readonly ids = new Set<Id>();
  private readonly identities = new Identities();
  private readonly known = new Map<string, Source>();

  /** Answers whether a shape has a type without asking the same of what it holds, which may be the shape itself. */
  private readonly probe: Sources | undefined;

  constructor(model: Model, isProbe = false) {
    this.model = model;
    this.probe = isProbe ? undefined : new Sources(model, true);
  }

  keyFor(description: string): string {
    return String(this.identities.of(description));
  }

  of(shape: Shape, inherited: string, hint: string, xml: XmlPropertySettings = {}): Source {
    const source = this.sourceOf(shape, inherited, hint, xml);
    if (goesByText(shape, xml)) return source;
    const holdsMarks = reachableShapes(shape).some(hasMarks);
    const named = mayBeNamed(shape);
    const isOpaque = isUntyped(shape) || (named && holdsMarks && this.probe?.lacksType(shape, inherited));
    return { ...source, mayBeNamed: named, holdsMarks, isOpaque };
  }

  private lacksType(shape: Shape, inherited: string): boolean {
    const outline = this.sourceOf(shape, inherited, '', {}).outline();
    return outline.isAny || (outline.named ?? []).some(({ source }) => !extensionOf(source.outline(), outline));
  }

  private sourceOf(shape: Shape, inherited: string, hint: string, xml: XmlPropertySettings): Source {
    const { wire } = constrained(shape);
    const byText = goesByText(shape, xml);
    if (byText || wire.kind === 'scalar') {
      const outline = { ...NOTHING, text: simpleOf(shape), refers: spaceOf(shape) };
      return {
        key: this.keyFor(JSON.stringify([outline.text, this.identities.of(outline.refers)])),
        hint,
        outline: () => outline,
      };
    }
    if (wire.kind === 'object') return this.object(wire, inherited, hint);
    const own = wire.kind === 'family' ? wire.name : hint;
    return this.remember(this.signature(shape, inherited), own, () => this.outline(shape, inherited, own));
  }

  /** `hasTag` says that its first property is a discriminator. */
  object(shape: ObjectShape, inherited: string, hint: string, hasTag = false): Source {
    const own = (shape.class && shape.name) || hint;
    return this.remember(this.signature(shape, inherited), own, () => {
      if (shape.standIn) return ANY;
      const certain = certainFields(shape, 'output');
      const { own: group } = layoutOf(shape, inherited, this.model);
      const isCertain = ({ index }: { index: number }): boolean => certain[index] || (hasTag && index === 0);
      const id = idOf(shape, group);
      if (id) this.ids.add(id);
      const object = { shape, namespace: shape.xml.namespace ?? inherited, inherited };
      return { ...groupOutline(group, { sources: this, hint: own, isCertain }), object, id };
    });
  }

  private remember(key: string, hint: string, work: () => Outline): Source {
    if (!this.known.has(key)) this.known.set(key, { key, hint, outline: once(work) });
    return this.known.get(key) as Source;
  }

  /** A subclass resolves the types of its inherited properties anew, so shapes are compared by what they are made of. */
  private signature(shape: Shape, inherited: string, around: readonly Shape[] = []): string {
    if (around.includes(shape)) return `^${around.length - around.indexOf(shape)}`;
    if (shape.kind === 'object' && !shape.isBox) return this.identities.ofObject(shape, inherited);
    if (shape.kind === 'family') return `family${this.identities.ofObject(shape.base, inherited)}`;
    const { wire, facets } = constrained(shape);
    const properties =
      shape.kind === 'object'
        ? shape.properties
        : shape.kind === 'choice'
          ? shape.options.map(({ property }) => property)
          : [];
    return this.keyFor(
      JSON.stringify([
        shape.kind,
        inherited,
        wire.kind === 'scalar' ? simpleOf(shape) : String(Object.values(lengthsOf(facets))),
        shape.kind === 'choice' && [shape.text, shape.any],
        shape.kind === 'reference' && this.identities.of(shape.target.idSpace),
        properties.map(({ name, xml }) => [name, { ...xml, type: undefined }]),
        (isLayer(shape) ? [shape.inner] : childShapes(shape)).map((child) =>
          this.signature(child, inherited, [...around, shape]),
        ),
      ]),
    );
  }

  private outline(shape: Shape, inherited: string, hint: string): Outline {
    const { wire, facets } = constrained(shape);
    const asBox = (inner: Shape): Outline => ({
      ...this.of(boxed(inner), inherited, hint).outline(),
      object: undefined,
    });
    switch (wire.kind) {
      case 'family':
        return this.family(wire, inherited);
      case 'union':
        return this.union(wire, inherited, hint);
      case 'choice':
        return asBox(wire);
      case 'map':
      case 'record': {
        const sources = [this.of(entryShape(wire), inherited, `${hint} entry`)];
        const elements = [{ name: { name: 'entry', namespace: inherited }, sources, nillable: false }];
        return { ...NOTHING, particles: deterministic([{ ...lengthsOf(facets), elements }]) };
      }
      case 'array':
      case 'set':
        return wire.item.kind === 'choice'
          ? asBox(facets.reduce<Shape>((inner, own) => ({ kind: 'restricted', inner, facets: own }), wire))
          : this.list(wire, lengthsOf(facets), inherited, hint);
      case 'tuple':
        return this.list(wire, { min: 1, max: 1 }, inherited, hint);
      default:
        return ANY;
    }
  }

  private list(shape: ListShape | TupleShape, range: Range, inherited: string, hint: string): Outline {
    const particles = childShapes(shape).map((item): Particle => {
      const sources = [this.of(item, inherited, `${hint} item`)];
      return { ...range, elements: [{ name: itemName(item, inherited), sources, nillable: mayBeNone(item) }] };
    });
    return { ...NOTHING, particles: deterministic(particles) };
  }

  private family(family: FamilyShape, inherited: string): Outline {
    const { members, untagged, fallback, style, base, name: hint } = family;
    if (family.isOpen) return ANY;
    if (style !== 'xsi') {
      const written = members.filter(
        (member) => member.name !== undefined || member === untagged || member === fallback,
      );
      const outlines = written.map(({ shape, name }) =>
        this.object(shape, inherited, hint, style === 'tag' && name !== undefined).outline(),
      );
      return outlines.length === 1 ? outlines[0] : merged(outlines);
    }
    const named = members.flatMap(({ name, shape }) =>
      name === undefined
        ? []
        : [
            {
              name: { name, namespace: shape.xml.namespace ?? inherited },
              source: this.object(shape, inherited, hint),
            },
          ],
    );
    // A fallback that is written without its name does not fit the declared type.
    const isBare = (member: (typeof members)[number] | undefined): boolean =>
      member !== undefined && member.class !== family.class && (member === untagged || member.name === undefined);
    if (isBare(untagged) || isBare(fallback))
      return { ...ANY, named, hidden: members.map(({ shape }) => this.object(shape, inherited, hint).outline()) };
    return { ...this.object(base, inherited, hint).outline(), named, isAbstract: !untagged };
  }

  private union(union: UnionShape, inherited: string, hint: string): Outline {
    const sources = union.branches.map((branch) => this.of(branch, inherited, hint));
    const outlines = sources.map((source) => source.outline());
    const builtIns = namedBranches(union);
    if (outlines.every(({ text, object, attributes }) => text && !object && attributes.length === 0))
      return {
        ...NOTHING,
        text: unionOf([...outlines.flatMap(({ text }) => text ?? []), ...builtIns]),
        namesBuiltIns: builtIns.length > 0 || outlines.some((own) => own.namesBuiltIns),
      };
    const named = union.branches.flatMap((branch, at) => {
      const name = wireShape(branch).kind === 'object' ? typeNameOf(branch, inherited) : undefined;
      const isPlain = outlines.slice(0, at).every((other) => needsMore(other, outlines[at]));
      return name && !isPlain ? [{ name, source: sources[at] }] : [];
    });
    const result = merged(outlines);
    return named.length > 0 || builtIns.length > 0
      ? { ...ANY, named: [...named, ...(result.named ?? [])], hidden: outlines }
      : result;
  }
}

function idOf({ idSpace: space, properties }: ObjectShape, { attributes, children }: Group): Id | undefined {
  const [id, ...others] = properties.filter(({ isId }) => isId);
  const slot = [...attributes, ...children].find((node) => node.kind !== 'group' && node.property === id);
  const isPlain =
    others.length === 0 &&
    (slot?.kind === 'attribute' || slot?.kind === 'element') &&
    id.writes &&
    wireShape(id.shape).kind === 'scalar' &&
    !slot.steps[0].position &&
    !slot.steps[0].where;
  return (
    space && {
      space,
      field: isPlain ? { name: slot.steps[0].name, isAttribute: slot.kind === 'attribute' } : undefined,
    }
  );
}
