// Between the values of a choice and its options.
import { describeShape } from '../model/describe';
import type { ChoiceOption, ChoiceShape } from '../model/shape';
import { kindsOfValue } from '../model/value-kinds';
import { INVALID, type Invalid, type Run } from '../run/run';
import { NamedElement } from '../types/named-element';
import { isElementNode } from '../types/nodes';

/** The index of the option that a value belongs to, or what else the choice takes it as. */
export function optionOfValue(choice: ChoiceShape, value: unknown, run: Run): number | 'text' | 'node' | Invalid {
  const { options, text, any } = choice;
  if (value instanceof NamedElement) {
    const index = options.findIndex(({ property }) => property.key === value.name);
    return index >= 0 ? index : run.mismatch(describeShape(choice), `<${value.name}>`);
  }
  if (text && typeof value === 'string') return 'text';
  if ((any === 'skip' || any === 'lax') && isElementNode(value)) return 'node';
  for (const kind of [...kindsOfValue(value), undefined]) {
    const index = options.findIndex(({ kinds }) => kinds.includes(kind));
    if (index >= 0)
      return options[index].isNamed
        ? run.mismatch('a NamedElement, since such a value could be several elements', value)
        : index;
  }
  return run.mismatch(describeShape(choice), value);
}

export function bareValue(value: unknown): unknown {
  return value instanceof NamedElement ? value.value : value;
}

/** The value of a choice, from what was read for one of its options. */
export function valueOfOption({ isNamed, rivals, property }: ChoiceOption, value: unknown): unknown {
  return (isNamed || rivals?.some((rival) => value instanceof rival)) && value !== INVALID
    ? new NamedElement(property.key, value, property.xml.namespace)
    : value;
}
