// Ids and references as identity constraints. `xs:ID` would not do, since an id need not be an XML name.
import type { QName } from '@treebind/core';
import { expandedName } from '@treebind/xml';
import { takeName, typeName } from '../identity';
import type { Declared } from './components';
import { type Markup, xs } from './files';
import { fingerprint, type Id, type Outline } from './outline';
import type { ComplexType } from './types';

/** The elements of one name, with the outline of each of their declarations. */
interface Named {
  readonly name: QName;
  readonly outlines: readonly Outline[];
  readonly nillable: boolean;
}

/** A constraint selects elements by name alone, so it is made only where a name tells what an element is. */
export class Keys {
  private readonly names: readonly Named[];
  private readonly spaces: readonly object[];
  private readonly taken = new Set<string>();

  constructor(declared: readonly Declared[], types: readonly ComplexType[], ids: readonly Id[]) {
    const byName = new Map<string, Named>();
    for (const { element, type } of declared) {
      const { outlines = [], nillable = false } = byName.get(expandedName(element.name)) ?? {};
      const own = type.kind === 'any' ? [] : [type.outline];
      byName.set(expandedName(element.name), {
        name: element.name,
        outlines: [...outlines, ...own],
        nillable: nillable || element.nillable,
      });
    }
    this.names = [...byName.values()];
    const isOpen =
      declared.some(({ type }) => type.kind === 'any') ||
      types.some(({ outline }) => outline.particles.some(({ elements }) => elements === 'any'));
    const isLost = (space: object): boolean =>
      declared.some(({ element, type }) => {
        const kept = type.kind !== 'any' && type.outline.id?.space === space;
        return !kept && element.sources.some((source) => spacesOf(source.outline()).includes(space));
      });
    this.spaces = [...new Set(isOpen ? [] : ids.map(({ space }) => space))].filter((space) => {
      const fields = ids.filter((id) => id.space === space).map(({ field }) => field && fingerprint(field));
      const holders = this.holders(space);
      return (
        fields.every((field) => field !== undefined && field === fields[0]) &&
        holders.length > 0 &&
        holders.every(({ outlines }) => outlines.every(({ id }) => id?.space === space)) &&
        !isLost(space)
      );
    });
  }

  /** The constraints of a root element. */
  of(root: QName): Markup[] {
    const constraint = (
      tag: string,
      name: string,
      names: readonly QName[],
      field: Id['field'],
      refer?: string,
    ): Markup =>
      xs(tag, { name, refer: refer && ((qualify) => qualify(refer, root.namespace)) }, [
        xs('selector', {
          xpath: (qualify) =>
            names
              .flatMap((own) => [
                ...(expandedName(own) === expandedName(root) ? ['.'] : []),
                `.//${qualify(own.name, own.namespace)}`,
              ])
              .join('|'),
        }),
        xs('field', {
          xpath: field
            ? (qualify) => (field.isAttribute ? '@' : '') + qualify(field.name.name, field.name.namespace)
            : '.',
        }),
      ]);
    return this.spaces.flatMap((space) => {
      const holders = this.holders(space);
      const key = takeName(typeName(root.name, holders[0].name.name, 'id'), this.taken);
      const references = this.names.flatMap(({ name, outlines, nillable }) => {
        const fields = outlines[0].attributes
          .filter((own) =>
            outlines.every(({ attributes }) =>
              attributes.some((other) => other.refers === space && expandedName(other.name) === expandedName(own.name)),
            ),
          )
          .map((own) => ({ name: own.name, isAttribute: true }));
        const isReference = !nillable && outlines.every(({ refers }) => refers === space);
        return [...fields, ...(isReference ? [undefined] : [])].map((field) =>
          constraint(
            'keyref',
            takeName(typeName(root.name, name.name, field?.name.name ?? '', 'ref'), this.taken),
            [name],
            field,
            key,
          ),
        );
      });
      return [
        constraint(
          'unique',
          key,
          holders.map(({ name }) => name),
          holders[0].outlines[0].id?.field,
        ),
        ...references,
      ];
    });
  }

  private holders(space: object): Named[] {
    return this.names.filter(({ outlines }) => outlines.some(({ id }) => id?.space === space));
  }
}

function spacesOf({ id, named = [], otherIds = [] }: Outline): object[] {
  return [...(id ? [id.space] : []), ...otherIds, ...named.flatMap(({ source }) => source.outline().id?.space ?? [])];
}
