import { foldName } from '@treebind/codec';
import type { Group } from '../layout/layout';
import type { Slot } from '../layout/slots';
import { intern } from '../namespaces';
import type { Attribute } from '../scan/attributes';
import { isMark, skipAttribute } from './elements';
import { otherAttributeFiller } from './rest';
import { type FillFromElement, textFiller } from './slots';

/** `rest` is the catch-all property, which takes attributes where nothing else does. */
export function attributesReader({ attributes, caseInsensitive }: Group, rest: Slot | undefined): FillFromElement {
  const slots = attributes.filter(({ kind }) => kind === 'attribute');
  const entries = [
    ...slots.flatMap((slot) =>
      slot.property.reads
        ? slot.readSteps[0].map(({ name }) => ({ name, fill: textFiller(slot), step: slot.property.step }))
        : [],
    ),
    ...slots.flatMap(({ property, steps }) =>
      property.writes ? [{ name: steps[0].name, fill: undefined, step: property.step }] : [],
    ),
  ].map(({ name, fill, step }) => ({
    name,
    fill,
    step,
    local: intern(foldName(name.name, caseInsensitive)),
    namespace: name.namespace,
  }));
  const names = entries.map(({ name }) => name);
  const fillOther = otherAttributeFiller(
    attributes.find(({ kind, property }) => kind === 'attributes' && property.reads) ?? rest,
  );

  function indexOf({ name, namespace }: Attribute): number {
    const local = foldName(name, caseInsensitive);
    for (let at = 0; at < entries.length; at++)
      if (entries[at].local === local && entries[at].namespace === namespace) return at;
    return -1;
  }

  return (scanner, values) => {
    const { items, count } = scanner.attributes;
    for (let index = 0; index < count; index++) {
      const attribute = items[index];
      const at = indexOf(attribute);
      if (at >= 0) {
        attribute.step = entries[at].step;
        entries[at].fill?.(attribute.value, scanner, scanner.offsetOf(attribute.at), values);
      } else if (fillOther && !isMark(attribute)) fillOther(attribute, scanner, values);
      else skipAttribute(attribute, scanner, names);
    }
  };
}
