import { isPlainObject, isTypeNode, parseTypeExpression, type TypeNode, type TypeRef } from '@treebind/core';
import type { Program, Unit } from './units';

/** The settings whose strings are types. */
export const TYPE_SETTINGS = new Set([
  'type',
  'itemType',
  'adapter',
  'typeArguments',
  'inner',
  'item',
  'target',
  'class',
]);

/** The settings whose keys are the user's own, and whose values are properties. */
export const PROPERTY_TABLES = new Set(['properties', 'options', 'keys']);

/** Finds units, and what each refers to. */
export class References {
  private readonly byName: ReadonlyMap<string, Unit>;
  private readonly byNode: ReadonlyMap<unknown, Unit>;

  constructor({ units }: Program) {
    this.byName = new Map(units.map((unit) => [unit.name, unit]));
    this.byNode = new Map(units.flatMap((unit) => (unit.kind === 'type' ? [[unit.node, unit]] : [])));
  }

  named(name: string | undefined): Unit | undefined {
    return this.byName.get(name as string);
  }

  /** The unit that a type is, if it is one. */
  unitOf(node: TypeNode): Unit | undefined {
    return node.kind === 'named' ? this.byName.get(node.name) : this.byNode.get(node);
  }

  /** The class and its ancestors, the nearest first. */
  ancestry(unit: Unit | undefined): (Unit & { kind: 'class' })[] {
    return unit?.kind === 'class' ? [unit, ...this.ancestry(this.named(unit.parent))] : [];
  }

  /** All but its parent and its subtypes. */
  usedBy(unit: Unit): Set<Unit> {
    if (unit.kind === 'interface') return new Set();
    if (unit.kind === 'type') return this.within({ ...unit.node });
    return this.within([unit.settings, ...unit.fields.flatMap(({ declaration, type }) => [declaration, { type }])]);
  }

  within(value: unknown, found = new Set<Unit>(), key = ''): Set<Unit> {
    const isType = typeof value === 'string' && TYPE_SETTINGS.has(key);
    const unit = isTypeNode(value) ? this.unitOf(value) : undefined;
    if (unit) found.add(unit);
    else if (isType) this.within(nodeOf(value), found);
    else if (isTypeNode(value) && value.kind === 'lazy') this.within(value.get(), found, 'type');
    else if (Array.isArray(value)) for (const item of value) this.within(item, found, key);
    else if (isPlainObject(value) && value.kind !== 'scalar') {
      for (const [inner, part] of Object.entries(value))
        this.within(part, found, PROPERTY_TABLES.has(key) ? 'type' : inner);
    }
    return found;
  }
}

/** An expression that is not sound is taken as a name, which is then reported as not known. */
export function nodeOf(type: TypeRef): TypeNode {
  try {
    return typeof type === 'string' ? parseTypeExpression(type) : (type as TypeNode);
  } catch {
    return { kind: 'named', name: type as string };
  }
}
