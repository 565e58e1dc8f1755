import { INVALID, isLayer, isNone, type Layer, type MaybeShape, type Model, whenNeeded } from '@treebind/core';
import { outward } from '@treebind/validator';
import type { CustomEngine } from '../codec';
import { boxed } from '../layout/boxes';
import { codecTable } from '../layout/codec-table';
import { createXmlSurvey } from '../layout/layout';
import { listWriter, mapWriter } from './collections';
import { type Write, type WriterOf, writeNil } from './elements';
import { familyWriter } from './families';
import { objectWriter } from './objects';
import { scalarWriter } from './scalars';
import { unionWriter } from './unions';
import { UntypedWriter } from './untyped';

/** The XML writers of one model. */
export function createXmlWriters(model: Model): WriterOf {
  const survey = model.engine(createXmlSurvey);
  const writerOf: WriterOf = codecTable<Write>((shape, inherited) => {
    survey(shape);
    if (isLayer(shape)) return layerWriter(shape, writerOf(shape.inner, inherited));
    switch (shape.kind) {
      case 'scalar':
        return scalarWriter(shape);
      case 'unknown':
        return new UntypedWriter(model, inherited, writerOf).write;
      case 'maybe':
        return maybeWriter(shape, writerOf(shape.inner, inherited));
      case 'object':
        return whenNeeded(() => objectWriter(shape, inherited, model, writerOf), shape);
      case 'family':
        return familyWriter(shape, inherited, model, writerOf);
      case 'choice':
        return writerOf(boxed(shape), inherited);
      case 'custom':
        return (shape.engine as CustomEngine).writer(shape, { model, inherited });
      case 'union':
        return unionWriter(shape, inherited, model, writerOf);
      case 'map':
      case 'record':
        return mapWriter(shape, inherited, writerOf);
      default:
        if (shape.kind !== 'tuple' && shape.item.kind === 'choice') return writerOf(boxed(shape), inherited);
        return listWriter(shape, inherited, writerOf);
    }
  });
  return writerOf;
}

function layerWriter(layer: Layer, inner: Write): Write {
  const pass = outward(layer);
  return (value, printer) => {
    const passed = pass(value, printer.run);
    if (passed === INVALID) printer.discard();
    else inner(passed, printer);
  };
}

function maybeWriter(shape: MaybeShape, inner: Write): Write {
  return (value, printer) => (isNone(shape, value, printer.run) ? writeNil(printer) : inner(value, printer));
}
