import type { Model, ReadOptions, Shape } from '@treebind/core';
import type { DocumentJsonOptions } from '@treebind/document-json';
import { createJsonSurvey, type JsonOptions } from '@treebind/json';
import { createXmlSurvey, nameOfKey, ownClasses, type RootOptions, rootOf } from '@treebind/xml';
import type { Direction } from '../presence';
import { anyOf, type JsonSchema } from './definitions';
import { DocumentView } from './document-view';
import { JsonView } from './json-view';

export interface JsonDescription extends JsonOptions, DocumentJsonOptions, RootOptions, Pick<ReadOptions, 'unknown'> {
  readonly spelling: 'json' | 'document';
  readonly direction: Direction;
  /** What each reference starts with. */
  readonly definitions: string;
}

/** A schema for the documents of some shapes, or else of all that a model knows. */
export function describeJson(model: Model, shapes: readonly Shape[] | undefined, options: JsonDescription): JsonSchema {
  const view = options.spelling === 'json' ? new JsonView(options) : new DocumentView(model, options);
  const survey = model.engine(view instanceof JsonView ? createJsonSurvey : createXmlSurvey);
  const describe = (shape: Shape, root?: RootOptions): JsonSchema => {
    survey(shape);
    return view instanceof JsonView ? view.of(shape, { hint: 'Root', inherited: '' }) : view.document(shape, root);
  };
  const known = (): JsonSchema[] => {
    if (view instanceof JsonView)
      return [...new Set(model.sources.classes.values())].map((owner) => describe(model.shapeOf(owner)));
    const classes = ownClasses(model).map((owner) => model.shapeOf(owner));
    const elements = [...model.sources.elements].map(([key, type]) => {
      const { name: root, namespace } = nameOfKey(key, '', false) ?? {};
      return describe(model.shapeOf(type), { root, namespace });
    });
    return [
      ...classes.filter((shape) => rootOf(shape, options).name !== undefined).map((shape) => describe(shape)),
      ...elements,
    ];
  };
  const root = anyOf(shapes?.map((shape) => describe(shape)) ?? known());
  const { all } = view.definitions;
  const path = options.definitions.split('/').slice(1, -1);
  const definitions =
    all.size > 0 && path.reduceRight<JsonSchema>((inner, key) => ({ [key]: inner }), Object.fromEntries(all));
  // OpenAPI states the dialect for its whole document.
  const dialect = path[0] !== 'components' && { $schema: 'https://json-schema.org/draft/2020-12/schema' };
  // The copy shares no part with itself, so that a change to it stays in its place.
  return JSON.parse(JSON.stringify({ ...dialect, ...root, ...definitions }));
}
