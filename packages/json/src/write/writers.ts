import {
  compileOnce,
  INVALID,
  isLayer,
  isNone,
  type Layer,
  type MaybeShape,
  type Model,
  whenNeeded,
} from '@treebind/core';
import { outward } from '@treebind/validator';
import type { CustomEngine } from '../codec';
import { createJsonSurvey } from '../layout';
import { choiceWriter } from './choices';
import { listWriter, mapWriter } from './collections';
import { familyWriter } from './families';
import { objectWriter } from './objects';
import type { Write, WriterOf } from './output';
import { scalarWriter } from './scalars';
import { unionWriter } from './unions';
import { untypedWriter } from './untyped';

/** The JSON writers of one model. */
export function createJsonWriters(model: Model): WriterOf {
  const survey = model.engine(createJsonSurvey);
  const writerOf: WriterOf = compileOnce<Write>((shape) => {
    survey(shape);
    if (isLayer(shape)) return layerWriter(shape, writerOf);
    switch (shape.kind) {
      case 'scalar':
        return scalarWriter(shape);
      case 'unknown':
        return untypedWriter(model, writerOf);
      case 'maybe':
        return maybeWriter(shape, writerOf);
      case 'object':
        return whenNeeded(() => objectWriter(shape, model, writerOf), shape);
      case 'family':
        return familyWriter(shape, model, writerOf);
      case 'choice':
        return choiceWriter(shape, writerOf);
      case 'custom':
        return (shape.engine as CustomEngine).writer(shape, model);
      case 'union':
        return unionWriter(shape, model, writerOf);
      case 'map':
      case 'record':
        return mapWriter(shape, model, writerOf);
      default:
        return listWriter(shape, writerOf);
    }
  });
  return writerOf;
}

function layerWriter(layer: Layer, writerOf: WriterOf): Write {
  const [pass, inner] = [outward(layer), writerOf(layer.inner)];
  return (value, output) => {
    const passed = pass(value, output.run);
    if (passed === INVALID) output.null();
    else inner(passed, output);
  };
}

function maybeWriter(shape: MaybeShape, writerOf: WriterOf): Write {
  const inner = writerOf(shape.inner);
  return (value, output) => (isNone(shape, value, output.run) ? output.null() : inner(value, output));
}
