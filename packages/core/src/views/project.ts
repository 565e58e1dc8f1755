// A view as shapes of its own, in which all that it leaves out is neither read nor written. The engines need know nothing of views.
import { refuse } from '../issues/binding-error';
import { quote } from '../issues/messages';
import { suggest } from '../issues/suggest';
import { derivedFamily, derivedParts } from '../model/derive';
import { describeShape } from '../model/describe';
import type { ObjectShape, Property, Shape } from '../model/shape';
import { childShapes, reachableShapes } from '../model/walk';
import { type Selection, selectionOf, splitPath, type View } from './view';

/** Views may come from requests, which must not fill the memory. */
const MAX_KEPT = 256;

const kept = new WeakMap<Shape, Map<string, Shape>>();

export function inView(shape: Shape, view: View | undefined): Shape {
  if (view === undefined) return shape;
  const selection = selectionOf(view);
  const key = keyOf(selection);
  const known = kept.get(shape) ?? new Map<string, Shape>();
  if (!known.has(key)) {
    if (objectsIn(shape).length === 0)
      refuse('usage', `a view needs objects of a known type, not ${describeShape(shape)}; state the type`);
    for (const path of selection.paths) checkPath(shape, path, new Set());
    if (known.size >= MAX_KEPT) known.clear();
    kept.set(shape, known.set(key, new Projection().of(shape, selection)));
  }
  return known.get(key) as Shape;
}

function keyOf({ paths, depth }: Selection): string {
  return `${depth} ${JSON.stringify(paths)}`;
}

/** The objects that the values of a shape are or hold, without going into them. */
function objectsIn(shape: Shape): ObjectShape[] {
  return reachableShapes(shape, ({ kind }) => kind === 'object' || kind === 'reference').filter(
    (inner) => inner.kind === 'object',
  );
}

function checkPath(shape: Shape, path: string, seen: Set<unknown>): void {
  if (path === '') return;
  const objects = objectsIn(shape);
  const [key, rest] = splitPath(path);
  const owner = objects[0]?.name ?? describeShape(shape);
  if (key === '') {
    const views = objects.flatMap((object) =>
      namedView(object, rest.slice(1)) ? [[object, namedView(object, rest.slice(1))] as const] : [],
    );
    if (views.length === 0)
      refuse(
        'usage',
        `${owner} has no view ${quote(rest.slice(1))}${suggest(
          rest.slice(1),
          objects.flatMap((object) => Object.keys(object.views ?? {})),
        )}`,
      );
    for (const [, view] of views)
      if (seen.size < seen.add(view).size)
        for (const own of selectionOf(view as View).paths) checkPath(shape, own, seen);
    return;
  }
  const properties = objects.flatMap((object) => object.properties);
  const found = properties.filter((property) => property.key === key);
  if (key === '*') return;
  if (found.length === 0)
    refuse(
      'usage',
      `the view has ${quote(key)}, which is no property of ${owner}${suggest(
        key,
        properties.map((own) => own.key),
      )}`,
    );
  checkPath({ kind: 'union', branches: found.map((property) => property.shape) }, rest, seen);
}

function namedView({ views }: ObjectShape, name: string): View | undefined {
  return views && Object.hasOwn(views, name) ? views[name] : undefined;
}

/** The selection with the views that it names written out. */
function expanded(shape: ObjectShape, { paths, depth }: Selection): Selection {
  const all = new Set(paths);
  let least = depth;
  for (const path of all) {
    const view = path[0] === ':' ? namedView(shape, path.slice(1)) : undefined;
    if (view === undefined) continue;
    for (const own of selectionOf(view).paths) all.add(own);
    least = Math.min(least, selectionOf(view).depth);
  }
  return { paths: [...all], depth: least };
}

class Projection {
  private readonly made = new Map<Shape, Map<string, Shape>>();

  of(shape: Shape, selection: Selection): Shape {
    if (
      (selection.paths.includes('') && selection.depth === Infinity) ||
      shape.kind === 'reference' ||
      (shape.kind !== 'object' && childShapes(shape).length === 0)
    )
      return shape;
    const known = this.made.get(shape) ?? new Map<string, Shape>();
    const key = keyOf(selection);
    if (!known.has(key)) {
      // It exists before its parts, which may lead back to it.
      const copy = {} as Shape;
      this.made.set(shape, known.set(key, copy));
      Object.defineProperties(
        copy,
        Object.getOwnPropertyDescriptors(
          shape.kind === 'object' ? this.object(shape, selection) : { ...shape, ...this.parts(shape, selection) },
        ),
      );
    }
    return known.get(key) as Shape;
  }

  private parts(shape: Shape, selection: Selection): object {
    const of = (inner: Shape): Shape => this.of(inner, selection);
    switch (shape.kind) {
      case 'map':
      case 'record':
        return { value: of(shape.value) };
      case 'family':
        return { ...derivedFamily(shape, of), project: of };
      case 'refined':
        // It speaks of the whole, and would miss what is left out.
        return { kind: 'restricted', facets: {}, inner: of(shape.inner) };
      default:
        return derivedParts(shape, of);
    }
  }

  private object(shape: ObjectShape, stated: Selection): ObjectShape {
    const { paths, depth } = expanded(shape, stated);
    const steps = paths.filter((path) => path[0] !== ':').map(splitPath);
    const project = (property: Property): Property => {
      if (property.isTag) return property;
      const inner = steps.filter(([key]) => key === property.key || key === '*' || key === '').map(([, rest]) => rest);
      if (inner.length === 0 || (depth <= 1 && objectsIn(property.shape).length > 0))
        return { ...property, reads: false, writes: false, required: false, initial: undefined };
      return { ...property, shape: this.of(property.shape, { paths: [...new Set(inner)].sort(), depth: depth - 1 }) };
    };
    let properties: Property[] | undefined;
    return {
      ...shape,
      open: false,
      standIn: undefined,
      project: (other) => this.of(other, stated),
      get properties() {
        properties ??= shape.properties.map(project);
        return properties;
      },
    };
  }
}
