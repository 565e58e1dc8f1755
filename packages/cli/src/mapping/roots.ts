// What a document of a mapping can be, and whether its JSON must say so.
import {
  type Class,
  isSubclass,
  type Model,
  objectOf,
  oneOf,
  type QName,
  quote,
  reachableShapes,
  refuse,
  type Shape,
  suggest,
  type TypeLike,
  type TypeRef,
  t,
} from '@treebind/core';
import { expandedName, ownClasses, rootOf } from '@treebind/xml';
import { type Mapping, modelOf } from './load';

export interface Root {
  readonly type: TypeLike;
  /** Undefined for a stated type that has no element. */
  readonly element: QName | undefined;
  /** Whether the mapping lists the element, as a schema does, so that the type alone does not tell it. */
  readonly isListed: boolean;
  /** The one key around its JSON, where that could be of another root too. */
  readonly key?: string;
}

export interface RootChoice {
  readonly root?: string;
  readonly type?: string;
}

export function typeOf(reference: TypeRef): TypeLike {
  return typeof reference === 'string' ? t.lazy(() => reference as unknown as TypeLike) : (reference as TypeLike);
}

export function rootsOf(
  mapping: Mapping,
  { root, type, mayBeNone }: RootChoice & { mayBeNone?: boolean } = {},
): Root[] {
  const model = modelOf(mapping, 'xml');
  if (type !== undefined) return [statedRoot(model, type, root)];
  const all = allRoots(model);
  if (all.length === 0 && !mayBeNone)
    refuse('usage', 'the mapping has no class and no root element; name a type with --type');
  if (root !== undefined) return [namedRoot(all, root)];
  if (all.length === 1) return all;
  const names = all.map(({ element }) => element.name);
  return all.map((own) => {
    const { name } = own.element;
    return { ...own, key: names.indexOf(name) === names.lastIndexOf(name) ? name : expandedName(own.element) };
  });
}

/** The root of the target that holds what a root of the source does. */
export function counterpart(root: Root, source: Mapping, target: Mapping, choice: RootChoice): Root {
  if (choice.type !== undefined) return statedRoot(modelOf(target, 'xml'), choice.type, undefined);
  const classIn = (mapping: Mapping, { type }: Root) => objectOf(modelOf(mapping, 'xml').shapeOf(type))?.class;
  const owner = classIn(source, root);
  const fitting = rootsOf(target).filter((other) => classIn(target, other) === owner);
  const found =
    fitting.find(({ element }) => element?.name === root.element?.name) ??
    (owner && fitting[0]) ??
    refuse('usage', `the target bindings have no root for ${owner?.name ?? `<${root.element?.name}>`}`);
  return choice.root === undefined ? found : { ...found, key: undefined };
}

/** The type of a root's JSON, with the key around it. */
export function jsonTypeOf({ type, key }: Root): TypeLike {
  return key === undefined ? type : t.object({ [key]: { type, json: { name: key } } });
}

type ElementRoot = Root & { readonly element: QName };

function statedRoot(model: Model, expression: string, root: string | undefined): Root {
  const type = typeOf(expression);
  const own = rootOf(model.shapeOf(type), {});
  const name = root ?? own.name;
  const listed = allRoots(model).find((other) => other.isListed && other.element.name === root);
  const element = listed?.element ?? (name === undefined ? undefined : parseName(name, own.namespace));
  return {
    type,
    element: root === undefined && objectOf(model.shapeOf(type))?.schemaType && !own.stated ? undefined : element,
    isListed: false,
  };
}

function namedRoot(all: readonly ElementRoot[], name: string): Root {
  const exact = all.filter(({ element }) => expandedName(element) === name);
  const found = exact.length > 0 ? exact : all.filter(({ element }) => element.name === name);
  if (found.length === 1) return found[0];
  const names =
    found.length > 1 ? found.map(({ element }) => expandedName(element)) : all.map(({ element }) => element.name);
  return refuse(
    'usage',
    `expected ${oneOf(names.map((own) => `"${own}"`))} as --root, found ${quote(name)}${suggest(name, names)}`,
  );
}

function allRoots(model: Model): ElementRoot[] {
  const listed = [...model.sources.elements].map(([key, type]) => ({
    type: typeOf(type),
    element: parseName(key, ''),
    isListed: true,
  }));
  const classes = ownClasses(model).map((type) => ({ type, ...rootOf(model.shapeOf(type), {}) }));
  const stating = classes.filter(({ stated }) => stated !== undefined);
  const outermost = (): typeof classes => {
    const held = heldClasses(model);
    const free = classes.filter(({ type }) => !held.has(type));
    return free.length > 0 ? free : classes;
  };
  const own = stating.length + listed.length > 0 ? stating : outermost();
  return [
    ...listed,
    ...own
      // A subclass inherits the root of its parent, which is the one that is meant.
      .filter(
        ({ type, name }) =>
          !own.some((other) => other.name === name && other.type !== type && isSubclass(type, other.type)),
      )
      .map(({ type, name = type.name, namespace }) => ({ type, element: { name, namespace }, isListed: false }))
      .filter(({ element }) => !model.sources.elements.has(expandedName(element))),
  ];
}

/** Those that another class holds, or has among its subtypes. */
function heldClasses(model: Model): Set<Class | undefined> {
  const classOf = (shape: Shape): Class | undefined => objectOf(shape)?.class;
  const reach = new Map(
    ownClasses(model).map((owner) => [owner, new Set(reachableShapes(model.shapeOf(owner)).map(classOf))]),
  );
  return new Set(
    [...reach].flatMap(([owner, held]) => [...held].filter((inner) => inner && !reach.get(inner)?.has(owner))),
  );
}

function parseName(key: string, usual: string): QName {
  const [, namespace = usual, name] = /^(?:\{(.*)\})?(.*)$/s.exec(key) as string[];
  return { name, namespace };
}
