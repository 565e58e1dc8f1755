import {
  isEnum,
  type ObjectShape,
  type Scalar,
  type Shape,
  type UnionShape,
  valueShape,
  wireShape,
} from '@treebind/core';

/** Tells whether a document's form of one shape could be taken for the other's. Both are wire shapes. */
type Resemblance = (a: Shape, b: Shape) => boolean;

/** For each branch, whether another could take what it writes. Only then must a writer try reading it back. */
export function contestedBranches({ branches }: UnionShape, resembles: Resemblance): boolean[] {
  const wires = branches.map(wireShape);
  return wires.map((wire, index) =>
    wires.slice(0, index).some((earlier) => resembles(earlier, wire) && !areTaggedApart(earlier, wire)),
  );
}

/** Whether both are objects with a required literal property whose values differ, as in a discriminated union. */
function areTaggedApart(a: Shape, b: Shape): boolean {
  if (a.kind !== 'object' || b.kind !== 'object' || a.class || b.class) return false;
  return a.properties.some((property) => {
    const [ours, theirs] = [literals(a, property.key), literals(b, property.key)];
    const twin = b.properties.find(({ key }) => key === property.key);
    const sameNames =
      twin?.name === property.name && twin.xml.as === property.xml.as && twin.xml.path === property.xml.path;
    return sameNames && ours && theirs && !ours.some((text) => theirs.includes(text));
  });
}

function literals(shape: ObjectShape, key: string): string[] | undefined {
  const property = shape.properties.find((candidate) => candidate.key === key);
  const scalar = property && valueShape(property.shape);
  return scalar?.kind === 'scalar' && isEnum(scalar) ? scalar.values.map((scalar as Scalar).format) : undefined;
}
