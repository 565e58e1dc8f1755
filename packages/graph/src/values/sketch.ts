// A hint at which of many values may equal one, so that sets in different orders are not compared pair by pair.
import { builtinTag, isSet, type Shape } from '@treebind/core';
import { idsOf, isMapped, valueIn } from './access';
import type { Anatomy } from './anatomy';

const LEVELS = 3;
const ITEMS = 8;

/** Text from the first few levels of a value. Equal values nearly always have the same, and others seldom. */
export function sketchOf(anatomy: Anatomy, shape: Shape, value: unknown, levels = LEVELS): string {
  if (typeof value !== 'object' || value === null) return String(value ?? '');
  const parts = anatomy.partsOf(shape, value);
  if (parts.kind === 'atom') return builtinTag(value) === 'Date' ? String(Number(value)) : textOf(value);
  if (levels === 0 || isSet(value)) return '';
  const inner = (own: Shape, part: unknown): string => sketchOf(anatomy, own, part, levels - 1);
  if (parts.kind === 'wrapped') return inner(parts.shape, parts.inner);
  if (parts.kind === 'list') return `${parts.items.slice(0, ITEMS).map((item, at) => inner(parts.shapeAt(at), item))}`;
  if (parts.kind === 'entries') return unordered(parts.entries.map(([, item]) => inner(parts.value, item)));
  const ids = idsOf(parts.shape).filter((id) => isMapped(id) && valueIn(value, id) !== undefined);
  const telling = ids.length > 0 ? ids : parts.shape.properties.filter(isMapped);
  return unordered(telling.map((property) => inner(property.shape, valueIn(value, property))));
}

function textOf(atom: object): string {
  return ArrayBuffer.isView(atom) || builtinTag(atom) === 'URL' ? String(atom) : '';
}

function unordered(sketches: string[]): string {
  return `${sketches.filter(Boolean).sort()}`;
}
