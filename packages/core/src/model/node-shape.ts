// The shape of each kind of type that `t` builds.
import { describeValue, expectedFound } from '../issues/messages';
import { UNKNOWN } from '../types/t';
import type { TypeNode, TypeRef } from '../types/type';
import { buildChoice } from './choice';
import { enumShape } from './enums';
import { resolveFacets } from './facets';
import { mergeDeclarations } from './merge';
import { buildObjectShape } from './object-shape';
import { buildReference } from './reference';
import type { Resolution } from './resolution';
import type { Scope } from './scope';
import type { Place, Shape } from './shape';
import { insideMaybe, maybe, union } from './wrappers';

export function nodeShape(node: TypeNode, place: Place, scope: Scope, resolution: Resolution): Shape {
  const { faults, format, sources } = resolution;
  const resolve = (type: TypeRef): Shape => resolution.resolve(type, place, scope);
  const fault = (message: string): Shape => resolution.fault(place, message);

  /** A collection exists before what it holds, which may be the collection itself. */
  function container<K extends Shape['kind']>(kind: K, parts: () => Omit<Shape & { kind: K }, 'kind'>): Shape {
    const shape = { kind };
    resolution.later(() => Object.freeze(Object.assign(shape, parts())));
    return shape as Shape;
  }

  switch (node.kind) {
    case 'unknown':
      return UNKNOWN;
    case 'enum':
      return enumShape(node, faults.at(place));
    case 'array':
    case 'set':
      return container(node.kind, () => ({ item: resolve(node.item) }));
    case 'tuple':
      return Array.isArray(node.items)
        ? container('tuple', () => ({ items: node.items.map(resolve) }))
        : fault('t.tuple needs an array of types');
    case 'map':
    case 'record':
      return container(node.kind, () => ({
        key: node.kind === 'map' ? resolve(node.key) : (node.key as Shape),
        value: resolve(node.value),
      }));
    case 'object':
      return buildObjectShape(
        mergeDeclarations(undefined, [{ name: place.path === '$' ? 'object' : place.path, sources: [node] }], faults),
        scope,
        resolution,
      );
    case 'union':
      return Array.isArray(node.branches) && node.branches.length > 0
        ? union(node.branches.map(resolve), node.explain)
        : fault('t.union needs an array of at least one type');
    case 'choice':
      return buildChoice(node, place, scope, resolution);
    case 'ref':
      return buildReference(node, place, scope, resolution);
    case 'optional':
    case 'nullable':
      return maybe(resolve(node.inner), node.kind === 'optional', node.kind === 'nullable');
    case 'required': {
      const inner = resolve(node.inner);
      return inner.kind === 'maybe' ? maybe(inner.inner, false, inner.nullable) : inner;
    }
    case 'lazy':
      return faults.guard(place, 't.lazy', () => [node.get()])?.map(resolve)[0] ?? UNKNOWN;
    case 'restrict':
      return insideMaybe(resolve(node.inner), (inner) => ({
        kind: 'restricted',
        inner,
        facets: resolveFacets(node.facets, inner, faults.at(place)),
      }));
    case 'refine':
      if (typeof node.schema?.['~standard']?.validate !== 'function')
        return fault(expectedFound('a Standard Schema', describeValue(node.schema)));
      return insideMaybe(resolve(node.inner), (inner) => ({ kind: 'refined', inner, schema: node.schema }));
    case 'adapt': {
      const { adapter, isStrict } = node;
      if (typeof adapter?.marshal !== 'function' || typeof adapter.unmarshal !== 'function')
        return fault('an adapter needs the functions marshal and unmarshal');
      return { kind: 'adapted', inner: resolve(node.wire), adapter, isStrict, typeArguments: scope.typeArguments };
    }
    case 'custom':
      if (node.format !== format && node.otherwise) return resolve(node.otherwise);
      if (format && node.format !== format)
        return fault(`this codec is only for ${node.format.toUpperCase()}; give it a type for the other format`);
      return { kind: 'custom', adapter: node.adapter, engine: node.engine, typeArguments: scope.typeArguments };
    case 'generic': {
      const owner = typeof node.class === 'string' ? sources.names.classOf(node.class) : node.class;
      if (typeof owner !== 'function')
        return fault(
          typeof node.class === 'string'
            ? sources.names.unknownType(node.class)
            : expectedFound('a generic class', describeValue(owner)),
        );
      return resolution.resolveIn(owner, place, resolution.instantiate(node.typeArguments, place, scope));
    }
    case 'param':
      return scope.parameters[node.index] ?? UNKNOWN;
    case 'named': {
      const type = sources.names.typeOf(node.name);
      return type ? resolve(type) : fault(sources.names.unknownType(node.name));
    }
    default:
      return fault(expectedFound('a class or a t type', describeValue(node)));
  }
}
