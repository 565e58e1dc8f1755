// The global elements of a schema, from which all else is reached.
import { describeShape, type Model, objectOf, type QName, refuse, type Shape } from '@treebind/core';
import {
  createXmlSurvey,
  declaredShape,
  expandedName,
  nameOfKey,
  ownClasses,
  type RootOptions,
  rootChoice,
  rootOf,
} from '@treebind/xml';
import { Components } from './components';
import { printFiles } from './files';
import { elementOf } from './groups';
import { Keys } from './keys';
import { once } from './outline';
import { byName } from './particles';
import { Sources } from './sources';
import { Types } from './types';

interface Root {
  readonly name: QName;
  readonly shape: Shape;
  readonly inherited: string;
}

/** The files of a schema for some shapes, or else for all that a model knows. */
export function describeXml(
  model: Model,
  shapes: readonly Shape[] | undefined,
  options: RootOptions,
): Record<string, string> {
  const all = shapes?.flatMap((shape) => rootsOf(shape, model, options)) ?? knownRoots(model, options);
  if (all.length === 0) refuse('usage', 'there is no root element to describe; give a type, or a context with classes');
  // A subclass inherits the root of its parent, whose type allows it.
  const roots = all.filter(
    ({ name, shape }) =>
      !all.some(
        ({ name: other, shape: parent }) =>
          expandedName(other) === expandedName(name) &&
          parent.kind === 'family' &&
          parent.class !== objectOf(shape)?.class &&
          parent.members.some((member) => member.name !== undefined && member.class === objectOf(shape)?.class),
      ),
  );
  const sources = new Sources(model);
  const types = new Types(sources);
  const components = new Components(types);
  const keys = once(() => new Keys(components.declared, [...types.all.values()], [...sources.ids]));
  const elements = roots.map(({ name, shape, inherited }) => {
    model.engine(createXmlSurvey)(shape);
    return elementOf({ name: nameOfRoot(name) }, shape, {}, sources.of(shape, inherited, name.name));
  });
  for (const element of byName(elements)) components.addRoot(element, () => keys().of(element.name));
  components.complete();
  const objects = [...types.all.values()].flatMap(({ outline }) => outline.object?.shape ?? []);
  return printFiles(
    [...components.all.values()],
    new Map(objects.flatMap(({ xml }) => Object.entries(xml.namespaces ?? {}))),
  );
}

function nameOfRoot(name: QName): NonNullable<ReturnType<typeof nameOfKey>> {
  return (
    nameOfKey(expandedName(name), '', false) ??
    refuse('usage', `${expandedName(name)} cannot be the name of a root element`)
  );
}

function rootsOf(shape: Shape, model: Model, options: RootOptions): Root[] {
  const { name, namespace } = rootOf(shape, options);
  if (shape.kind === 'choice' && options.root === undefined) {
    const { steps, choice, inherited } = rootChoice({ ...shape, text: false }, namespace, model);
    return (choice?.options ?? []).map(({ property }, at) => ({
      name: steps[at].name,
      shape: property.shape,
      inherited,
    }));
  }
  if (name === undefined)
    return refuse('root', `${describeShape(shape)} cannot tell its root element; name it with the root option`);
  // An instance of a subtype that is written with no type stated has its own root.
  const subtypes =
    shape.kind === 'family' && options.root === undefined
      ? shape.members.filter(
          (member) => member.class !== shape.class && member.shape.xml.ownsRoot && !member.shape.schemaType,
        )
      : [];
  return [
    { name: { name, namespace }, shape, inherited: namespace },
    ...subtypes.flatMap((member) => classRoot(model.shapeOf(member.class), options)),
  ];
}

function classRoot(shape: Shape, options: RootOptions): Root[] {
  const { name, namespace } = rootOf(shape, options);
  return name === undefined ? [] : [{ name: { name, namespace }, shape, inherited: namespace }];
}

function knownRoots(model: Model, options: RootOptions): Root[] {
  const elements = [...model.sources.elements.keys()].flatMap((key) => {
    const name = nameOfKey(key, '', false);
    return name ? [{ name, shape: declaredShape(model, key) as Shape, inherited: name.namespace }] : [];
  });
  return [...ownClasses(model).flatMap((owner) => classRoot(model.shapeOf(owner), options)), ...elements];
}
