// The outermost value of a document: one root, or a list of roots.
import {
  alike,
  describeShape,
  INVALID,
  type Model,
  NamedElement,
  oneOf,
  quote,
  refuse,
  type Shape,
  UNKNOWN,
} from '@treebind/core';
import { type JsonInput, type Read, readWrapped, type Write, writeWrapped } from '@treebind/json';
import { expandedName, nameOfKey, type RootOptions, rootCandidates, rootOf } from '@treebind/xml';
import { familyCodec } from './families';
import type { DocumentJsonOptions } from './options';
import { DocumentJsonView } from './view';

type Options = DocumentJsonOptions & RootOptions;

/** Options that come from data could otherwise fill the memory with views. */
const MAX_VIEWS = 32;

const createViews = (): Map<string, DocumentJsonView> => new Map();

/** The shape that the JSON engine is to read or write a document by. Without `stated`, each root tells its own. */
export function documentShape(model: Model, stated: Shape | undefined, options: Options): Shape {
  const { attributePrefix, valueWrapper, emptyCollections, wrapperAsArrayName, namespaces, namespaceSeparator } =
    options;
  const spelling = {
    attributePrefix,
    valueWrapper,
    emptyCollections,
    wrapperAsArrayName,
    namespaces,
    namespaceSeparator,
  };
  const [views, key] = [model.engine(createViews), JSON.stringify(spelling)];
  const view = views.get(key) ?? new DocumentJsonView(model, spelling);
  if (views.size < MAX_VIEWS) views.set(key, view);
  const item = stated?.kind === 'array' ? stated.item : stated;
  return view.custom(undefined, {
    reader: () => listReader(rootReader(item, view, options), stated),
    writer: () => listWriter(rootWriter(item, view, options)),
  });
}

function listReader(readRoot: Read, stated: Shape | undefined): Read {
  return (input) => {
    if (input.peek() !== 'array') {
      const root = readRoot(input);
      return stated?.kind === 'array' && root !== INVALID ? [root] : root;
    }
    const roots: unknown[] = [];
    for (let more = input.beginArray(); more; more = input.nextItem()) {
      input.run.enter(roots.length);
      roots.push(readRoot(input));
      input.run.leave();
    }
    return roots.filter((root) => root !== INVALID);
  };
}

function rootReader(stated: Shape | undefined, view: DocumentJsonView, options: Options): Read {
  const { model, keys } = view;
  const readAs = (shape: Shape, input: JsonInput): unknown =>
    view.readerOf(shape, rootOf(shape, options).namespace)(input);
  if (options.includeRoot === false)
    return stated ? (input) => readAs(stated, input) : refuse('usage', 'without a root, unmarshal needs a type');
  const classes = stated
    ? stated.kind === 'family'
      ? stated.members.map((member) => member.class)
      : []
    : [...model.sources.classes.values()];
  const roots = [
    ...(stated ? [stated] : []),
    ...classes.map((owner) => alike(stated ?? UNKNOWN, model.shapeOf(owner))),
  ].map((shape) => ({
    shape,
    ...rootOf(shape, options),
  }));
  const elements = stated
    ? []
    : [...model.sources.elements].flatMap(([name, type]) => ({
        name: nameOfKey(name, '', false) ?? { name, namespace: '' },
        type,
      }));
  return (input) =>
    readWrapped(input, (key) => {
      const named = roots.filter(
        ({ name, namespace }) => name !== undefined && keys.element({ name, namespace }) === key,
      );
      const root = stated
        ? named[0]
        : (named.find(
            ({ shape, stated: own, name, namespace }) =>
              own !== undefined && rootCandidates(model, name as string, namespace).includes(shape),
          ) ?? named[0]);
      if (root) return readAs(root.shape, input);
      if (stated && roots[0].stated === undefined) return readAs(stated, input);
      const element = elements.find(({ name }) => keys.element(name) === key);
      if (element)
        return new NamedElement(
          element.name.name,
          view.readerOf(model.shapeOf(element.type), element.name.namespace)(input),
          element.name.namespace,
        );
      const known = new Set(
        roots.flatMap(({ stated: name, namespace }) =>
          name === undefined ? [] : [quote(keys.element({ name, namespace }))],
        ),
      );
      return input.run.fail(
        'root',
        `expected the root ${oneOf([...known])}, found ${quote(key)}; without one, say includeRoot: false`,
        input.start,
      );
    });
}

function listWriter(writeRoot: Write): Write {
  return (value, output) => {
    if (!Array.isArray(value)) return writeRoot(value, output);
    output.beginArray();
    for (const [index, root] of value.entries()) {
      output.run.enter(index);
      output.item();
      writeRoot(root, output);
      output.run.leave();
    }
    return output.endArray();
  };
}

function rootWriter(stated: Shape | undefined, view: DocumentJsonView, options: Options): Write {
  const { model, keys } = view;
  return (given, output) => {
    const named = given instanceof NamedElement ? given : undefined;
    const value = named ? named.value : given;
    const declared = named && model.sources.elements.get(expandedName(named));
    const own = model.shapeOfValue(value);
    const shape = stated ?? (declared ? model.shapeOf(declared) : own && own.kind !== 'record' ? own : UNKNOWN);
    const { name, namespace } = rootOf(shape, named ? { root: named.name, namespace: named.namespace } : options);
    const write =
      shape.kind === 'family' && !shape.base.xml.ownsRoot
        ? familyCodec(shape, namespace, view, true).writer()
        : view.writerOf(shape, namespace);
    if (options.includeRoot === false || (name === undefined && output.run.level > 0)) return write(value, output);
    if (name === undefined)
      return output.run.fail(
        'root',
        `${describeShape(shape)} cannot tell its root; name it with the root option, or say includeRoot: false`,
      );
    return writeWrapped(keys.element({ name, namespace }), write, value, output);
  };
}
