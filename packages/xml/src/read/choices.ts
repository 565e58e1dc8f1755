import { type ChoiceShape, valueOfOption } from '@treebind/core';
import { isBlank } from '../characters';
import type { Slot } from '../layout/slots';
import { readElementNode } from '../nodes/parse';
import type { Read, ReaderOf } from './elements';
import { contentReader } from './scalars';
import { type FillFromElement, filler } from './slots';

export const nodeReader: Read = readElementNode;

/** For each option of a choice, what reads its element as a value of the choice. */
export function optionReaders({ choice, inherited }: Slot, readerOf: ReaderOf): Read[] {
  return (choice as ChoiceShape).options.map((option) => {
    const { shape, xml } = option.property;
    const read = contentReader(shape, xml, inherited, readerOf);
    return (scanner) => valueOfOption(option, read(scanner));
  });
}

/** Takes the text that was just read. Pieces with only a comment or the edge of a CDATA section between them are one. */
export function mixedTextFiller(slot: Slot): FillFromElement {
  const fill = filler(slot, ({ value }) => value);
  return (scanner, values) => {
    const items = slot.repetition ? (values[slot.index] as unknown[] | undefined) : values;
    const last = slot.repetition ? (items?.length ?? 0) - 1 : slot.index;
    if (items && typeof items[last] === 'string') items[last] += scanner.value;
    else if (slot.repetition ? scanner.value !== '' : !isBlank(scanner.value)) fill(scanner, values);
  };
}
