// Asking a context's sources for their bindings, at first and again.
import {
  BindingError,
  type Bindings,
  type DynamicClasses,
  describeThrown,
  type MappingOptions,
  type Model,
} from '@treebind/core';
import { createJsonSurvey } from '@treebind/json';
import { createXmlSurvey } from '@treebind/xml';
import type { Configuration } from './call';

/** Gives a function that brings a configuration up to date. That gives a promise if any source does. */
export function refresher(configuration: Configuration, options: MappingOptions): () => undefined | Promise<void> {
  const dynamicClasses: DynamicClasses = new Map();
  let started = 0;
  let applied = 0;
  return () => {
    const turn = ++started;
    const apply = (answers: readonly unknown[]): undefined => {
      // A slow answer must not undo a later one.
      if (turn < applied) return;
      configuration.replace({ ...options, bindings: answers.flat() as Bindings[], dynamicClasses }, checkFormat);
      applied = turn;
    };
    const answers = (options.bindings ?? []).map((source, index) =>
      typeof source === 'function' ? ask(source, index) : source,
    );
    if (answers.some((answer) => answer instanceof Promise))
      return Promise.all(
        answers.map((answer) => (answer instanceof Failure ? Promise.reject(answer.error) : answer)),
      ).then(apply);
    const failure = answers.find((answer) => answer instanceof Failure);
    if (failure) throw failure.error;
    return apply(answers);
  };
}

/** A source that threw. It waits until it is known whether the others answer at once. */
class Failure {
  readonly error: BindingError;

  constructor(cause: unknown, index: number) {
    const message = `the source of bindings threw: ${describeThrown(cause)}`;
    this.error =
      cause instanceof BindingError
        ? cause
        : new BindingError([{ code: 'callback', message, path: `bindings[${index}]`, cause }]);
  }
}

function ask(source: () => unknown, index: number): unknown {
  try {
    const answer = source();
    if (typeof (answer as PromiseLike<unknown> | undefined)?.then !== 'function') return answer;
    return Promise.resolve(answer).catch((cause) => Promise.reject(new Failure(cause, index).error));
  } catch (cause) {
    return new Failure(cause, index);
  }
}

/** The faults that only a format has would otherwise show after the old mappings are gone. A class that had some before is let be. */
function checkFormat(model: Model, old: Model): void {
  if (model.format === undefined) return;
  const create = model.format === 'xml' ? createXmlSurvey : createJsonSurvey;
  const survey = (which: Model, name: string): void => {
    const owner = which.sources.classes.get(name);
    if (owner && !(which.sources.trustsSchemas && which.sources.schemaTypes.has(owner)))
      which.engine(create)(which.shapeOf(owner));
  };
  for (const name of model.sources.classes.keys()) {
    try {
      survey(old, name);
    } catch {
      continue;
    }
    survey(model, name);
  }
}
