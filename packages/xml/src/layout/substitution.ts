import {
  alike,
  type ChoiceOption,
  type ChoiceShape,
  type Class,
  isSubclass,
  type Model,
  objectOf,
  type Property,
  plainProperty,
  type Report,
  type Shape,
} from '@treebind/core';

/** A class and its subtypes as a choice of their root elements. A subtype without one of its own has its parent's, with `xsi:type`. */
export function substitutionChoice(
  shape: Shape,
  property: Property,
  inherited: string,
  model: Model,
  report: Report,
): ChoiceShape | undefined {
  const base = shape.kind === 'family' || shape.kind === 'object' ? shape.class : undefined;
  if (!base) {
    report('substitution needs a class');
    return undefined;
  }
  const members = shape.kind === 'family' ? shape.members.map((member) => member.class) : [base];
  const known = [...model.sources.classes.values()].filter(
    (other) => isSubclass(other, base) && model.exactShapeOf(other).xml.root !== undefined,
  );
  const options = [...new Set<Class>([...members, ...known])].flatMap((owner): ChoiceOption[] => {
    const own = owner === base ? shape : alike(shape, model.shapeOf(owner));
    const xml = objectOf(own)?.xml ?? {};
    const { root, defaultRoot, ownsRoot } = xml;
    const namespace = xml.rootNamespace ?? xml.namespace ?? inherited;
    const name = root ?? (owner === base ? property.name : defaultRoot);
    return name && (ownsRoot || owner === base)
      ? [{ property: plainProperty(name, own, { namespace }), kinds: [owner], isNamed: false }]
      : [];
  });
  return { kind: 'choice', options, text: false, any: undefined };
}

/** A choice in which each option that asks for substitution is replaced by the elements that it stands for. */
export function withSubstitutes(choice: ChoiceShape, inherited: string, model: Model, report: Report): ChoiceShape {
  const expand = (option: ChoiceOption): readonly ChoiceOption[] =>
    option.property.xml.substitution
      ? (substitutionChoice(option.property.shape, option.property, inherited, model, report)?.options ?? [])
      : [option];
  const all = choice.options.flatMap(expand);
  const isRepeat = (option: ChoiceOption, at: number): boolean =>
    all
      .slice(0, at)
      .some(
        ({ property }) =>
          property.shape === option.property.shape &&
          property.name === option.property.name &&
          property.xml.namespace === option.property.xml.namespace,
      );
  return { ...choice, options: all.filter((option, at) => !isRepeat(option, at)) };
}
