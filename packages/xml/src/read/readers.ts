import { isLayer, type Layer, type MaybeShape, type Model, whenNeeded } from '@treebind/core';
import { inward } from '@treebind/validator';
import type { CustomEngine } from '../codec';
import { boxed } from '../layout/boxes';
import { codecTable } from '../layout/codec-table';
import { createXmlSurvey } from '../layout/layout';
import { listReader, mapReader } from './collections';
import { isNil, type Read, type ReaderOf, takeNil } from './elements';
import { familyReader } from './families';
import { objectReader } from './objects';
import { scalarReader } from './scalars';
import { unionReader } from './unions';
import { readUntyped } from './untyped';

/** The XML readers of one model. */
export function createXmlReaders(model: Model): ReaderOf {
  const survey = model.engine(createXmlSurvey);
  const readerOf: ReaderOf = codecTable<Read>((shape, inherited) => {
    survey(shape);
    if (isLayer(shape)) return layerReader(shape, readerOf(shape.inner, inherited));
    switch (shape.kind) {
      case 'scalar':
        return scalarReader(shape);
      case 'unknown':
        return readUntyped;
      case 'maybe':
        return maybeReader(shape, readerOf(shape.inner, inherited));
      case 'object':
        return whenNeeded(() => objectReader(shape, inherited, model, readerOf), shape);
      case 'family':
        return familyReader(shape, inherited, model, readerOf);
      case 'choice':
        return readerOf(boxed(shape), inherited);
      case 'custom':
        return (shape.engine as CustomEngine).reader(shape, { model, inherited });
      case 'union':
        return unionReader(shape, inherited, readerOf);
      case 'map':
      case 'record':
        return mapReader(shape, inherited, readerOf);
      default:
        if (shape.kind !== 'tuple' && shape.item.kind === 'choice') return readerOf(boxed(shape), inherited);
        return listReader(shape, inherited, readerOf);
    }
  });
  return readerOf;
}

function layerReader(layer: Layer, inner: Read): Read {
  const pass = inward(layer);
  return (scanner) => {
    const { run, start } = scanner;
    return pass(inner(scanner), run, start);
  };
}

function maybeReader(shape: MaybeShape, inner: Read): Read {
  const none = shape.nullable ? null : undefined;
  return (scanner) => {
    if (!isNil(scanner)) return inner(scanner);
    takeNil(scanner);
    return none;
  };
}
