// The schemas of the shapes that both JSON views spell alike.
import type {
  ChoiceShape,
  FamilyMember,
  FamilyShape,
  ListShape,
  MapShape,
  ObjectShape,
  Property,
  Shape,
} from '@treebind/core';
import { hasMaybe } from '@treebind/xml';
import { constrained, lengthsOf, type Range } from '../constraints';
import { Identities } from '../identity';
import { writtenShape } from '../presence';
import { anyOf, counted, Definitions, type JsonSchema, NULL, tupleOf } from './definitions';
import type { JsonDescription } from './root';
import { scalarSchema } from './scalars';

/** Where a shape stands. */
export interface At {
  /** For the name of its definition, if it needs one. */
  readonly hint: string;
  /** The namespace that a class takes if it states none. */
  readonly inherited: string;
}

export abstract class Values {
  readonly definitions: Definitions;
  protected readonly options: JsonDescription;
  protected readonly isInput: boolean;
  protected readonly identities = new Identities();

  constructor(options: JsonDescription) {
    this.options = options;
    this.isInput = options.direction === 'input';
    this.definitions = new Definitions(options.definitions);
  }

  protected abstract object(shape: ObjectShape, at: At): JsonSchema;
  protected abstract family(shape: FamilyShape, at: At): JsonSchema;
  protected abstract choice(shape: ChoiceShape, at: At): JsonSchema;
  protected abstract map(shape: MapShape, range: Range, at: At): JsonSchema;

  of(shape: Shape, at: At): JsonSchema {
    const schema = this.wire(shape, at);
    return hasMaybe(shape) ? anyOf([schema, NULL]) : schema;
  }

  protected has({ reads, writes }: Property): boolean {
    return this.isInput ? reads : writes;
  }

  /** Reading takes null for an optional property too. */
  protected shapeOf(property: Property): Shape {
    return this.isInput ? property.shape : writtenShape(property);
  }

  protected withDefault(schema: JsonSchema, { shape, initial, usual = initial }: Property): JsonSchema {
    const { wire } = constrained(shape);
    if (wire.kind !== 'scalar' || !wire.is(usual) || wire.name === 'rawJson') return schema;
    const text = wire.format(usual);
    const isText = wire.token === 'string' || (wire.name === 'enum' && this.options.spelling === 'document');
    const value = isText ? text : wire.token === 'number' ? Number(text) : text === 'true';
    return String(value) === text ? { ...schema, default: value } : schema;
  }

  /** Whether an object may have keys that no property has. */
  protected takesOthers(shape: ObjectShape): boolean {
    return this.isInput ? this.options.unknown !== 'reject' || shape.caseInsensitive : shape.open;
  }

  /** The members of a family that documents can have. */
  protected membersOf({ members, untagged, fallback }: FamilyShape): FamilyMember[] {
    return members.filter((member) => member.name !== undefined || member === untagged || member === fallback);
  }

  private wire(shape: Shape, at: At): JsonSchema {
    const { wire, facets } = constrained(shape);
    const range = lengthsOf(facets);
    const key = `${this.identities.of(wire)} ${range.min} ${range.max} ${at.inherited}`;
    const once = (build: () => JsonSchema): JsonSchema => this.definitions.describe(key, at.hint, false, build);
    switch (wire.kind) {
      case 'scalar':
        return scalarSchema(wire, facets, this.options);
      case 'unknown':
      case 'custom':
        return {};
      case 'union':
        return anyOf(wire.branches.map((branch) => this.of(branch, at)));
      case 'object':
        return wire.standIn && !this.isInput ? {} : this.object(wire, at);
      case 'family':
        return wire.isOpen ? {} : this.family(wire, at);
      case 'choice':
        return once(() => this.choice(wire, at));
      case 'map':
      case 'record':
        return once(() => this.map(wire, range, at));
      case 'tuple':
        return once(() => tupleOf(wire.items.map((item) => this.of(item, at))));
      default:
        return once(() => this.list(wire, range, at));
    }
  }

  protected list({ kind, item }: ListShape, range: Range, at: At): JsonSchema {
    // Other values than these may differ and still be written alike.
    const isUnique =
      kind === 'set' && !this.isInput && item.kind === 'scalar' && ['string', 'int', 'enum'].includes(item.name);
    return {
      type: 'array',
      items: this.of(item, at),
      ...counted('Items', range),
      ...(isUnique && { uniqueItems: true }),
    };
  }
}
