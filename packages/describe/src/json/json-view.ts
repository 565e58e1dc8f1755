// What `toJson` writes and `fromJson` reads.
import { fieldsOf, restShape } from '@treebind/codec';
import {
  type ChoiceShape,
  type FamilyMember,
  type FamilyShape,
  isEnum,
  type MapShape,
  type ObjectShape,
  type Property,
  type Shape,
} from '@treebind/core';
import { hasTextKeys } from '@treebind/json';
import { constrained, type Range } from '../constraints';
import { certainFields, mayBeNone } from '../presence';
import { anyOf, counted, having, type JsonSchema, objectOf, tupleOf, wrapped } from './definitions';
import { scalarSchema } from './scalars';
import { type At, Values } from './values';

export class JsonView extends Values {
  /** `hasTag` says that its first property names its class. */
  protected object(shape: ObjectShape, at: At, hasTag = false, name = shape.name): JsonSchema {
    const hint = (shape.class && name) || at.hint;
    return this.definitions.describe(this.identities.ofObject(shape), hint, shape.class !== undefined, () => {
      const certain = certainFields(shape, this.options.direction);
      const fields = fieldsOf(shape).map((field, index) => ({
        field,
        isCertain: certain[index] || (hasTag && index === 0 && !this.isInput),
      }));
      const own = fields.filter(({ field }) => this.has(field) && !field.rest);
      const properties = own.flatMap(({ field }) => {
        const schema = this.withDefault(this.of(this.shapeOf(field), { ...at, hint: `${hint} ${field.key}` }), field);
        return this.namesOf(field).map((key) => [key, schema] as const);
      });
      // Reading passes over what is only written.
      const passed = this.isInput ? fields.filter(({ field }) => field.writes && !field.reads && !field.rest) : [];
      const needed = own
        .filter(({ isCertain }) => isCertain && !(this.isInput && shape.caseInsensitive))
        .map(({ field }) => this.namesOf(field));
      const rest = fields.find(({ field }) => field.rest && this.has(field))?.field;
      const others = rest
        ? this.of((restShape(rest) as MapShape).value, { ...at, hint: `${hint} ${rest.key}` })
        : this.takesOthers(shape);
      const aliased = needed.filter((names) => names.length > 1).map((names) => anyOf(names.map(having)));
      return {
        ...objectOf(
          [...passed.map(({ field }) => [field.name, { readOnly: true }] as const), ...properties],
          needed.filter((names) => names.length === 1).flat(),
          others,
        ),
        ...(aliased.length > 0 && { allOf: aliased }),
      };
    });
  }

  protected family(family: FamilyShape, at: At): JsonSchema {
    const { style, tag, untagged, fallback, pick } = family;
    const members = this.membersOf(family);
    const names = members.flatMap(({ name }) => name ?? []);
    const isAlone = members.length === 1 && members[0].class === family.class && style === 'tag';
    const memberSchema = (member: FamilyMember): JsonSchema => {
      const { shape, name } = member;
      const own = this.object(
        shape,
        at,
        style === 'tag' && name !== undefined,
        member.class === family.class && !isAlone ? `${shape.name} itself` : shape.name,
      );
      if (style === 'wrapper') return wrapped(name as string, own);
      if (!this.isInput || pick || family.base.caseInsensitive) return own;
      if (name !== undefined) return member === untagged ? own : { ...own, ...having(tag) };
      return member === fallback ? own : { ...own, not: having(tag) };
    };
    const key = `family${this.identities.ofObject(family.base)}`;
    return this.definitions.describe(key, family.name, !isAlone, () => {
      const schemas = members.map(memberSchema);
      const unknown = names.length > 0 ? { not: { enum: names } } : {};
      if (this.isInput && (fallback || (pick && style === 'tag')))
        return anyOf([
          ...schemas,
          style === 'wrapper'
            ? { type: 'object', propertyNames: unknown }
            : objectOf([[tag, fallback ? unknown : { not: {} }]], [], true),
        ]);
      const isExclusive =
        names.length === members.length &&
        names.length > 1 &&
        !this.isInput &&
        members.every(({ shape }) => style === 'wrapper' || shape.properties[0].writes);
      return isExclusive ? { oneOf: schemas } : anyOf(schemas);
    });
  }

  protected choice({ options, text, any }: ChoiceShape, at: At): JsonSchema {
    const own = options.flatMap(({ property }) =>
      this.namesOf(property).map(
        (name) => [name, this.of(property.shape, { ...at, hint: `${at.hint} ${property.key}` })] as const,
      ),
    );
    const node = (any === 'skip' || any === 'lax') && anyOf([{ type: 'string' }, { type: 'object' }]);
    const element = { ...objectOf(own, [], node), minProperties: 1, maxProperties: 1 };
    return text ? anyOf([element, { type: 'string' }]) : element;
  }

  protected map(shape: MapShape, range: Range, at: At): JsonSchema {
    const value = this.of(shape.value, at);
    const pairs = (): JsonSchema => ({
      type: 'array',
      items: tupleOf([this.of(shape.key, at), value]),
      ...counted('Items', range),
    });
    if (!hasTextKeys(shape) && shape.key.kind !== 'unknown') return pairs();
    const keys = this.keySchema(shape.key);
    const members = {
      ...objectOf([], [], value),
      ...(Object.keys(keys).length > 1 && { propertyNames: keys }),
      // An entry without a value may be left out.
      ...counted('Properties', mayBeNone(shape.value) ? { ...range, min: 0 } : range),
    };
    return hasTextKeys(shape) ? members : anyOf([members, pairs()]);
  }

  private keySchema(key: Shape): JsonSchema {
    const { wire, facets } = constrained(key);
    if (wire.kind !== 'scalar' || wire.name === 'number' || (this.isInput && wire.token !== 'string' && !isEnum(wire)))
      return {};
    return scalarSchema({ ...wire, token: 'string' }, facets, { ...this.options, bigNumbers: 'bare' });
  }

  private namesOf({ name, readNames }: Property): readonly string[] {
    return this.isInput ? readNames : [name];
  }
}
