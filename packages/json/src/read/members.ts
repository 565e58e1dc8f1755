// What a reader expects next. All members are made here, so that V8 gives them one layout.
import { type Shape, type Step, scalars, wordOf } from '@treebind/core';
import { type ExpectedMember, type Read, USUAL, type UsualForm } from './input';

export interface Member extends ExpectedMember {
  readonly step: Step;
  readonly read: Read;
  /** What its value is where the reader gives undefined. */
  readonly none: unknown;
}

export function newMember(name: string, index: number, step: Step, read: Read, shape: Shape, none?: unknown): Member {
  const inner = shape.kind === 'maybe' ? shape.inner : shape;
  return {
    name,
    spelling: wordOf(`${JSON.stringify(name)}:`),
    index,
    step,
    read,
    form: usualFormOf(inner),
    scalar: inner.kind === 'scalar' ? inner : scalars.string,
    none,
    next: undefined,
  };
}

function usualFormOf(shape: Shape): UsualForm {
  if (shape.kind !== 'scalar' || shape.name === 'rawJson' || shape.name === 'bigint') return USUAL.none;
  const { name, token } = shape;
  if (token === 'string') return name === 'string' ? USUAL.string : USUAL.quoted;
  return name === 'int' || name === 'number' || name === 'boolean' ? USUAL[name] : USUAL.none;
}
