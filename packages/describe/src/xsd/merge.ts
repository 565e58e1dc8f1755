// XML Schema 1.0 cannot pick a type by what an element holds, so alternatives become one type that allows each.
import { expandedName } from '@treebind/xml';
import { ANY, type Attribute, fingerprint, type Outline } from './outline';
import { eitherOf } from './particles';
import { orEmpty, unionOf } from './simple';

export function merged(outlines: readonly Outline[]): Outline {
  const named = outlines.flatMap((outline) => outline.named ?? []);
  const namesBuiltIns = outlines.some((outline) => outline.namesBuiltIns);
  const isText = outlines.every(
    ({ particles, attributes, anyAttribute, mixed }) =>
      particles.length + attributes.length === 0 && !anyAttribute && !mixed,
  );
  if (named.length > 0 || outlines.some(({ isAny }) => isAny) || (namesBuiltIns && !isText))
    return { ...ANY, named, hidden: outlines };
  const particles = eitherOf(outlines.map((outline) => outline.particles));
  const texts = outlines.flatMap(({ text }) => text ?? []);
  const mixed = outlines.some((outline) => outline.mixed) || (texts.length > 0 && particles.length > 0);
  const text = mixed || texts.length === 0 ? undefined : unionOf(texts);
  const ids = outlines.flatMap(({ id }) => id ?? []);
  const isOneId =
    ids.length === outlines.length &&
    ids.every(({ space, field }) => space === ids[0].space && fingerprint([field]) === fingerprint([ids[0].field]));
  return {
    attributes: mergedAttributes(outlines),
    anyAttribute: outlines.some(({ anyAttribute }) => anyAttribute),
    particles,
    mixed,
    text: text && texts.length < outlines.length ? orEmpty(text) : text,
    namesBuiltIns,
    id: isOneId ? ids[0] : undefined,
    otherIds: [...ids.map(({ space }) => space), ...outlines.flatMap(({ otherIds = [] }) => otherIds)],
  };
}

function mergedAttributes(outlines: readonly Outline[]): Attribute[] {
  const all = outlines.flatMap(({ attributes }) => attributes);
  return [...new Set(all.map(({ name }) => expandedName(name)))].map((key) => {
    const found = all.filter(({ name }) => expandedName(name) === key);
    const isFree = outlines.some((own) => own.anyAttribute && !own.attributes.some((one) => found.includes(one)));
    return {
      name: found[0].name,
      type: isFree ? 'string' : unionOf(found.map(({ type }) => type)),
      required: found.length === outlines.length && found.every(({ required }) => required),
      refers: !isFree && found.every(({ refers }) => refers === found[0].refers) ? found[0].refers : undefined,
    };
  });
}

/** What a subtype adds to its parent. Undefined where it does more than add. */
export function extensionOf(own: Outline, parent: Outline): Outline | undefined {
  const inherited = new Set(parent.attributes.map(fingerprint));
  const attributes = own.attributes.filter((attribute) => !inherited.has(fingerprint(attribute)));
  const isEmpty = parent.particles.length === 0 && !parent.mixed;
  const onlyAdds =
    !own.isAny &&
    !parent.isAny &&
    own.attributes.length - attributes.length === inherited.size &&
    fingerprint(own.particles.slice(0, parent.particles.length)) === fingerprint(parent.particles) &&
    fingerprint([own.text]) === fingerprint([parent.text]) &&
    (isEmpty || Boolean(own.mixed) === Boolean(parent.mixed));
  return onlyAdds ? { ...own, attributes, particles: own.particles.slice(parent.particles.length) } : undefined;
}
