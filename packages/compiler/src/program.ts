// From the declarations of all inputs, merged as a context would merge them, to the units of a program.
import {
  type Bindings,
  type Class,
  type Faults,
  type Fields,
  lineage,
  type Mapping,
  mergeDeclarations,
  modifiedType,
  type Place,
  Sources,
  type TypeNode,
  type TypeRef,
  UNKNOWN,
} from '@treebind/core';
import { type ComplexType, locators, NamePool } from '@treebind/schema';
import { documentationOf } from './documentation';
import type { CompiledSchema } from './from-schemas';
import { standIns } from './stand-ins';
import type { ClassUnit, Field, Program, TypeUnit } from './units';

export function programOf(
  schema: CompiledSchema | undefined,
  documents: readonly Bindings[],
  faults: Faults,
  warnings: Faults,
): Program {
  const sources = new Sources(
    { bindings: [...(schema ? [schema.bindings] : []), ...documents], ...standIns(documents) },
    faults,
  );
  const types = new Map([...(schema?.binder.names ?? [])].map(([type, name]) => [name, type]));
  const paths = new Map(schema && [...locators(schema.schema)].map(([locator, type]) => [type, locator]));
  const merged = (classes: readonly Class[]): Mapping =>
    mergeDeclarations(
      classes.at(-1),
      classes.map((owner) => ({ name: sources.nameOf(owner), sources: sources.of(owner) })),
      faults,
    );

  const classes = [...sources.classes].map(([name, owner]): ClassUnit => {
    const [own, all, type] = [merged([owner]), merged(lineage(owner)), types.get(name)];
    const parent = lineage(owner).at(-2);
    const stated = sources.of(owner).flatMap(({ declaration }) => Object.keys(declaration.properties ?? {}));
    const inherited = parent ? merged(lineage(parent)).properties : new Map();
    const fields = [...new Set(stated)].flatMap((key): Field[] => {
      const { declaration, place } = all.properties.get(key) ?? {};
      if (!declaration || !place)
        return inherited.has(key) ? [{ key, declaration: null, type: UNKNOWN, default: undefined }] : [];
      return [
        {
          key,
          declaration: withoutMethods({ ...own.properties.get(key)?.declaration }, place, warnings),
          type: modifiedType(declaration.type ?? UNKNOWN, declaration),
          default: declaration.default,
          documentation: type && documentationOf(...(schema?.binder.nodesOf(type, key) ?? [])),
        },
      ];
    });
    return {
      kind: 'class',
      name,
      group: type ? namespaceOf(type) : packageOf(name),
      documentation: type && documentationOf(type.source, type.element?.source, ...rootsOf(type, schema)),
      parent: parent && sources.nameOf(parent),
      isAbstract: type?.isAbstract ?? own.own.abstract ?? false,
      settings: withoutMethods({ ...own.own }, own.place, warnings),
      fields,
      locator:
        type &&
        (type.name && own.own.xml?.typeName && schema?.schema.types.get(paths.get(type) ?? '') === type
          ? ''
          : paths.get(type)),
      constructors: (type && schema?.customizations.constructors.get(type)) ?? [],
    };
  });
  const definitions = [...sources.names.definitions].map(
    ([name, node]): TypeUnit => ({ kind: 'type', name, group: packageOf(name), node }),
  );
  const pool = new NamePool([...sources.classes.keys(), ...sources.names.definitions.keys()]);
  return {
    units: [
      ...(schema ? namedValues(schema, pool) : []),
      ...definitions,
      ...classes,
      ...(schema?.customizations.interfaces(classes, faults) ?? []),
    ],
    elements: new Map<string, TypeRef>(sources.elements),
    schema: schema?.embedded && { ...schema.embedded, prefixes: schema.schema.prefixes },
    prefixes: { ...schema?.schema.prefixes, ...schema?.customizations.modules },
  };
}

/** The enumerations that the schema names, and what the customisations do. */
function namedValues({ binder, customizations }: CompiledSchema, pool: NamePool): TypeUnit[] {
  const units = new Map<TypeNode, TypeUnit>();
  for (const [type, node] of binder.values) {
    const custom = customizations.enumerations.get(type.source);
    const name = custom?.name ?? type.name?.name;
    if (node.kind !== 'enum' || name === undefined || customizations.named.has(node)) continue;
    const own = pool.claimClass(name);
    units.set(node, {
      kind: 'type',
      name: own,
      group: type.name?.namespace ?? type.source?.document.targetNamespace ?? '',
      documentation: documentationOf(type.source),
      node,
      members: custom?.members,
    });
  }
  for (const [node, unit] of customizations.named) units.set(node, { ...unit, name: pool.claimClass(unit.name) });
  return [...units.values()];
}

function namespaceOf({ name, source }: ComplexType): string {
  return name?.namespace ?? source?.document.targetNamespace ?? '';
}

function rootsOf(type: ComplexType, schema: CompiledSchema | undefined): ComplexType['source'][] {
  return (schema?.binder.roots.get(type) ?? []).slice(0, 1).map(({ source }) => source);
}

function packageOf(name: string): string {
  return name.slice(0, Math.max(name.lastIndexOf('.'), 0));
}

/** A generated class has plain fields, and none of the methods that a Java class had. */
function withoutMethods(settings: Fields, place: Place, warnings: Faults): Fields {
  const names = (value: unknown): boolean =>
    typeof value === 'string' || (typeof value === 'object' && typeof (value as Fields).factory !== 'function');
  for (const key of ['get', 'set', 'virtual', 'virtualAccess', 'creator']) {
    if (settings[key] !== true && !names(settings[key])) continue;
    warnings.add(place, `${key} is left out, since a generated class has only plain fields`);
    delete settings[key];
  }
  return settings;
}
