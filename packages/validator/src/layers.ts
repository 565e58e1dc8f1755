// What facets, refinements and adapters do to a value. Every engine runs them through these two functions.
import type { StandardSchemaV1 } from '@standard-schema/spec';
import {
  type AdaptedShape,
  type Class,
  type CustomShape,
  INVALID,
  type Invalid,
  isLayer,
  type Layer,
  linksOf,
  NOWHERE,
  type RefinedShape,
  type RestrictedShape,
  type Run,
  reachableShapes,
  type Shape,
} from '@treebind/core';
import { facetChecks } from './facets';

/** Gives the value to go on with, or INVALID. */
export type Passage = (value: unknown, run: Run, offset: number) => unknown;

/** From a value of the inner shape, just read, to a value of the layer. */
export function inward(layer: Layer): Passage {
  if (layer.kind === 'adapted') return inwardAdapter(layer);
  if (layer.kind === 'reference')
    return (key, run, offset) => (key === INVALID ? key : linksOf(run).find(layer, key, offset));
  const check = checkOf(layer);
  // A value that `onIssue` tolerates is kept.
  return (value, run, offset) =>
    value === INVALID || (run.validates && !check(value, run, offset) && run.failed) ? INVALID : value;
}

/** From a value of what is under all the layers of a shape to a value of the shape. Null passes only the layers around its maybe. */
export function passInward(shape: Shape): Passage {
  if (shape.kind === 'maybe') {
    const inner = passInward(shape.inner);
    return (value, run, offset) => (value === null ? value : inner(value, run, offset));
  }
  if (!isLayer(shape)) return (value) => value;
  const [inner, pass] = [passInward(shape.inner), inward(shape)];
  return (value, run, offset) => pass(inner(value, run, offset), run, offset);
}

/** Checks a value against the facets and refinements of a shape, if it has any. */
export function constraintsOf(shape: Shape): Passage | undefined {
  if (shape.kind === 'maybe') return constraintsOf(shape.inner);
  if (shape.kind !== 'restricted' && shape.kind !== 'refined') return undefined;
  const [inner, pass] = [constraintsOf(shape.inner), inward(shape)];
  return inner ? (value, run, offset) => pass(inner(value, run, offset), run, offset) : pass;
}

/** From a value of the layer to the value of the inner shape that is to be written. */
export function outward(layer: Layer): (value: unknown, run: Run) => unknown {
  if (layer.kind === 'adapted') {
    const marshal = adapt(layer, 'marshal');
    return (value, run) => (layer.isStrict && !isMeantFor(layer, value, run) ? INVALID : marshal(value, run, NOWHERE));
  }
  if (layer.kind === 'reference') return (value, run) => linksOf(run).keyOf(layer, value);
  const check = checkOf(layer);
  return (value, run) => {
    if (run.validates) check(value, run, NOWHERE);
    return value;
  };
}

type Check = (value: unknown, run: Run, offset: number) => boolean;

function checkOf(layer: RestrictedShape | RefinedShape): Check {
  if (layer.kind === 'refined') return refinement(layer);
  const checks = facetChecks(layer);
  return (value, run, offset) => {
    let holds = true;
    for (const check of checks) {
      const message = check(value);
      if (message === undefined) continue;
      run.report('facet', message, offset);
      holds = false;
    }
    return holds;
  };
}

function refinement({ schema }: RefinedShape): Check {
  const standard = schema['~standard'];
  return (value, run, offset) => {
    let result: ReturnType<typeof standard.validate>;
    try {
      result = standard.validate(value);
    } catch (error) {
      run.threw('the refinement', error, offset);
      return false;
    }
    if ('then' in result) {
      result.then(undefined, () => {});
      run.report(
        'refinement',
        'the schema is asynchronous or threw; t.refine takes only one that answers at once',
        offset,
      );
      return false;
    }
    reportForeign(result.issues ?? [], run, offset);
    return !result.issues;
  };
}

function reportForeign(issues: readonly StandardSchemaV1.Issue[], run: Run, offset: number): Invalid {
  for (const { message, path = [] } of issues) {
    const keys = path.map((segment) => (typeof segment === 'object' ? segment.key : segment));
    const steps = keys.map((key) => (typeof key === 'number' ? key : String(key)));
    run.reportAt(steps, 'refinement', message, offset);
  }
  return INVALID;
}

/** Thrown by an adapter that converts by another library's schema, where that schema refuses the value. */
export class Refusal {
  readonly issues: readonly StandardSchemaV1.Issue[];

  constructor(issues: readonly StandardSchemaV1.Issue[]) {
    this.issues = issues;
  }
}

/** An adapter runs at once, so it cannot be given a reference to an object that comes later. */
function inwardAdapter(layer: AdaptedShape): Passage {
  const unmarshal = adapt(layer, 'unmarshal');
  const { inner } = layer;
  const endsWalk = (shape: Shape): boolean =>
    shape.kind === 'family' || (shape.kind === 'object' && Boolean(shape.class ?? shape.idSpace));
  if (
    (inner.kind === 'object' && inner.isBox) ||
    !reachableShapes(inner, endsWalk).some(({ kind }) => kind === 'reference')
  )
    return unmarshal;
  return (value, run, offset) => {
    if (!linksOf(run).awaits(value)) return unmarshal(value, run, offset);
    return run.inTrial
      ? value
      : run.report('reference', 'an adapter can take a reference only to an object that is complete before it', offset);
  };
}

/** Checks a value against what an adapter or a codec says that it is for. */
export function isMeantFor(shape: AdaptedShape | CustomShape, value: unknown, run: Run): boolean {
  const like = shape.kind === 'adapted' ? shape.like : undefined;
  const target = shape.adapter.for;
  if (like ? like.is(value) : typeof target !== 'function' || value instanceof target) return true;
  run.mismatch(like?.expected ?? `an instance of ${(target as Class).name}`, value);
  return false;
}

function adapt({ adapter, typeArguments }: AdaptedShape, direction: 'marshal' | 'unmarshal'): Passage {
  return (value, run, offset) => {
    if (value === INVALID) return INVALID;
    try {
      return adapter[direction](value, run.callWith(typeArguments));
    } catch (error) {
      return error instanceof Refusal
        ? reportForeign(error.issues, run, offset)
        : run.threw('the adapter', error, offset);
    }
  };
}
