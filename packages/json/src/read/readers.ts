import { compileOnce, isLayer, type Layer, type MaybeShape, type Model, whenNeeded } from '@treebind/core';
import { inward } from '@treebind/validator';
import type { CustomEngine } from '../codec';
import { createJsonSurvey } from '../layout';
import { choiceReader } from './choices';
import { listReader, mapReader } from './collections';
import { familyReader } from './families';
import type { Read, ReaderOf } from './input';
import { objectReader } from './objects';
import { scalarReader } from './scalars';
import { unionReader } from './unions';
import { readUntyped } from './untyped';

/** The JSON readers of one model. */
export function createJsonReaders(model: Model): ReaderOf {
  const survey = model.engine(createJsonSurvey);
  const readerOf: ReaderOf = compileOnce<Read>((shape) => {
    survey(shape);
    if (isLayer(shape)) return layerReader(shape, readerOf);
    switch (shape.kind) {
      case 'scalar':
        return scalarReader(shape);
      case 'unknown':
        return readUntyped;
      case 'maybe':
        return maybeReader(shape, readerOf);
      case 'object':
        return whenNeeded(() => objectReader(shape, readerOf), shape);
      case 'family':
        return familyReader(shape, model, readerOf);
      case 'choice':
        return choiceReader(shape, readerOf);
      case 'custom':
        return (shape.engine as CustomEngine).reader(shape, model);
      case 'union':
        return unionReader(shape, readerOf);
      case 'map':
      case 'record':
        return mapReader(shape, readerOf);
      default:
        return listReader(shape, readerOf);
    }
  });
  return readerOf;
}

function layerReader(layer: Layer, readerOf: ReaderOf): Read {
  const [inner, pass] = [readerOf(layer.inner), inward(layer)];
  return (input) => {
    input.peek();
    const { run, start } = input;
    return pass(inner(input), run, start);
  };
}

function maybeReader(shape: MaybeShape, readerOf: ReaderOf): Read {
  const inner = readerOf(shape.inner);
  const none = shape.nullable ? null : undefined;
  return (input) => {
    if (input.peek() !== 'null') return inner(input);
    input.skip();
    return none;
  };
}
