// Which declaration holds for the element that validation starts at, which need not be the root of a document.
import type { QName } from '@treebind/core';
import { expandedName, type Standing } from '@treebind/xml';
import type { ElementDeclaration, Schema, Type } from '../components/components';
import { leavesOf } from '../components/relations';

export class ElementFinder {
  private readonly schema: Schema;
  private readonly children = new Map<Type, Map<string, ElementDeclaration[]>>();
  private byType: Map<Type, ElementDeclaration[]> | undefined;

  constructor(schema: Schema) {
    this.schema = schema;
  }

  /** Undefined where there is none, or no telling which of several. `type` is that of the element's value. */
  at(
    name: Readonly<QName>,
    { holders = [], isNameless }: Standing,
    type: Type | undefined,
    isWhole: boolean,
  ): ElementDeclaration | undefined {
    let found: readonly ElementDeclaration[] = [];
    for (const step of [...holders, name].map(expandedName)) {
      const global = this.schema.elements.get(step);
      // Declarations of one name in one content model have the same type, so any of them leads on.
      found = (found[0] && this.childrenOf(found[0].type).get(step)) ?? (global ? [global] : []);
    }
    if (found.length !== 1) return undefined;
    return isNameless && type && this.onlyElementOf(type, isWhole) !== found[0] ? undefined : found[0];
  }

  /** A type that no element has can only stand in those of its base. A whole document cannot be a local element. */
  private onlyElementOf(type: Type, isWhole: boolean): ElementDeclaration | undefined {
    this.byType ??= grouped(
      [...this.schema.elements.values(), ...this.schema.complexTypes.flatMap(elementsIn)].filter(
        ({ isAbstract }) => !isAbstract,
      ),
      (element) => element.type,
    );
    const elements = this.byType.get(type);
    if (!elements) return type.base && this.onlyElementOf(type.base, isWhole);
    const candidates = elements.filter((own) => !isWhole || this.schema.elements.get(expandedName(own)) === own);
    return candidates.length === 1 ? candidates[0] : undefined;
  }

  private childrenOf(type: Type): Map<string, ElementDeclaration[]> {
    const children = this.children.get(type) ?? grouped(elementsIn(type), expandedName);
    this.children.set(type, children);
    return children;
  }
}

function elementsIn(type: Type): ElementDeclaration[] {
  const leaves = type.kind === 'complex' && type.particle ? leavesOf(type.particle) : [];
  return leaves.flatMap((leaf) => (leaf.kind === 'element' ? [...leaf.substitutes.values()] : []));
}

function grouped<K>(
  elements: readonly ElementDeclaration[],
  keyOf: (element: ElementDeclaration) => K,
): Map<K, ElementDeclaration[]> {
  const groups = new Map<K, ElementDeclaration[]>();
  for (const element of new Set(elements)) {
    const group = groups.get(keyOf(element));
    if (group) group.push(element);
    else groups.set(keyOf(element), [element]);
  }
  return groups;
}
