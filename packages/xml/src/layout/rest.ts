import { restShape } from '@treebind/codec';
import type { MapShape } from '@treebind/core';
import { xmlName } from '../print/names';
import { unseenProperty } from './boxes';
import { repetitionOf } from './forms';
import type { Slot } from './slots';

/** Each entry of a catch-all property is bound as a property of that name would be. */
export function entrySlot({ property, inherited }: Slot): Slot {
  const { value } = restShape(property) as MapShape;
  const repetition = repetitionOf(value);
  const steps = [{ name: xmlName('entry', inherited) }];
  return {
    kind: 'element',
    property: unseenProperty('entry', value),
    index: 0,
    steps,
    readSteps: [steps],
    inherited,
    repetition,
    item: repetition?.list.item ?? value,
    choice: undefined,
    wrapped: false,
  };
}
