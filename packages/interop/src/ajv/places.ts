// Finds the places of issues by a second pass, so that a valid document pays nothing for them.
import { NOWHERE } from '@treebind/core';
import type { JsonInput } from '@treebind/json';
import type { Finding } from './findings';

interface Place {
  readonly children: Map<string | number, Place>;
  key?: number;
  value?: number;
}

export function placesOf(input: JsonInput, findings: readonly Finding[]): (finding: Finding) => number {
  const root: Place = { children: new Map() };
  const placeOf = ({ steps, at }: Finding): Place =>
    (at === 'holder' ? steps.slice(0, -1) : steps).reduce<Place>(({ children }, step) => {
      const child = children.get(step) ?? { children: new Map() };
      children.set(step, child);
      return child;
    }, root);
  for (const finding of findings) placeOf(finding);
  // Skipping would report each repeated key once more.
  input.run.trial(() => visit(input, root), true);
  return (finding) => placeOf(finding)[finding.at === 'key' ? 'key' : 'value'] ?? NOWHERE;
}

function visit(input: JsonInput, place: Place | undefined): void {
  const kind = input.peek();
  if (place) place.value = input.start;
  if (place && kind === 'array') {
    for (let index = 0, more = input.beginArray(); more; more = input.nextItem())
      visit(input, place.children.get(index++));
  } else if (place && kind === 'object') {
    for (let more = input.beginObject(); more; more = input.nextMember()) {
      const child = place.children.get(input.key());
      const takes = child && (child.key === undefined || input.run.options.duplicates !== 'first');
      if (takes) child.key = input.start;
      visit(input, takes ? child : undefined);
    }
  } else input.skip();
}
