// The places of the items of a list, and of the options of a choice.
import {
  bareValue,
  type ChoiceShape,
  itemsOf,
  type ListShape,
  optionOfValue,
  scalars,
  valueOfOption,
} from '@treebind/core';
import { createValidator } from '@treebind/validator';
import { failAt, isAbsent, type Place, type Query, runAt, unwrapped } from './place';

/** A place for each item, and one more past the end. */
export function itemPlaces(property: Place, query: Query): { readonly items: Place[]; readonly next: Place } {
  const list = unwrapped(property, query) as Place<ListShape>;
  const { shape } = list;
  const values = isAbsent(list.value)
    ? []
    : (runAt(list, query, (run) => itemsOf(shape, list.value, run)) as unknown[]);
  const at = (index: number): Place => ({
    ...list,
    shape: shape.item,
    value: values[index],
    steps: [...list.steps, index],
    // The list is replaced by a copy, so that its facets are checked first and its setter sees the change.
    put(value) {
      const copy = [...values];
      copy[index] = value;
      if (shape.kind === 'set' && new Set(copy).size < copy.length)
        failAt(list, 'duplicate', 'the set has this item already');
      list.put(shape.kind === 'set' ? new Set(copy) : copy);
    },
  });
  return { items: Array.from(values, (_, index) => at(index)), next: at(values.length) };
}

/** The place of a choice's value, seen as one of its options. It is empty while the value is of another. */
export function optionPlace(place: Place, choice: ChoiceShape, option: number | 'text', query: Query): Place {
  const isOption = (value: unknown): boolean =>
    !isAbsent(value) && runAt(place, query, (run) => optionOfValue(choice, value, run)) === option;
  const holds = isOption(place.value);
  return {
    ...place,
    shape: option === 'text' ? scalars.string : optional(choice.options[option].property.shape, place),
    value: holds ? bareValue(place.value) : undefined,
    put(given) {
      if (given === undefined) {
        if (!holds) return;
        runAt(place, query, (run) => query.model.engine(createValidator).check(place.shape)(given, run));
        return place.put(given);
      }
      const value = option === 'text' ? given : valueOfOption(choice.options[option], given);
      if (!isOption(value)) failAt(place, 'type', 'this value would be written as another option of the choice');
      return place.put(value);
    },
  };
}

/** An option can be cleared where the choice as a whole may be absent. */
function optional(shape: Place['shape'], { shape: whole }: Place): Place['shape'] {
  return whole.kind === 'maybe' && shape.kind !== 'maybe' ? { ...whole, inner: shape } : shape;
}
