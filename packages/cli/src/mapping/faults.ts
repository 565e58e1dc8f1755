// All that is wrong with a mapping, before any document meets it.
import { BindingError, type Bindings, type Issue } from '@treebind/core';
import { createJsonSurvey } from '@treebind/json';
import type { ContextOptions } from '@treebind/treebind/context';
import { createXmlSurvey } from '@treebind/xml';
import { contextOf, modelOf } from './load';

const SURVEYS = [
  ['xml', createXmlSurvey],
  ['json', createJsonSurvey],
] as const;

export function issuesOf(error: unknown): readonly Issue[] {
  if (error instanceof BindingError) return error.issues;
  throw error;
}

/** Some faults are those of one format, and a context finds them only when that is first used. */
export async function mappingFaults(code: ContextOptions, layers: readonly Bindings[]): Promise<Issue[]> {
  const faults = new Map<string, Issue>();
  const note = (error: unknown): undefined => {
    for (const issue of issuesOf(error)) faults.set(`${issue.path} ${issue.message}`, issue);
  };
  const attempt = (work: () => void): void => {
    try {
      work();
    } catch (error) {
      note(error);
    }
  };
  const context = await contextOf(code, layers).catch(note);
  if (context)
    for (const [view, createSurvey] of SURVEYS)
      attempt(() => {
        const model = modelOf({ context, code }, view);
        for (const type of [...model.sources.classes.values(), ...model.sources.elements.values()])
          attempt(() => model.engine(createSurvey)(model.shapeOf(type)));
      });
  return [...faults.values()];
}
