import {
  BindingError,
  describeShape,
  type MemberDecoratorFactory,
  memberDecoratorFactory,
  type ObjectShape,
  type Property,
  type PropertySettings,
  valueShape,
} from '@treebind/core';

/**
 * Maps the property that a commit checks and raises. It is `Field` with `version: true`.
 * @example \@Version(t.int) version = 1;
 */
export const Version: MemberDecoratorFactory<Omit<PropertySettings, 'version'>> =
  /* @__PURE__ */ memberDecoratorFactory((settings) => ({ ...settings, version: true }));

const RAISERS: Record<string, (version: never) => unknown> = {
  int: (version: number | undefined) => (version ?? 0) + 1,
  number: (version: number | undefined) => (version ?? 0) + 1,
  bigint: (version: bigint | undefined) => (version ?? 0n) + 1n,
  // Two commits may fall into one millisecond, and a clock may go back.
  date: (version: Date | undefined) => new Date(Math.max(Date.now(), Number(version ?? 0) + 1)),
};

export function versionOf({ properties, name }: ObjectShape): Property | undefined {
  const [version, second] = properties.filter(({ isVersion }) => isVersion);
  if (second) fault(second, `${name} has a version property already`);
  return version;
}

export function nextVersion(property: Property, version: unknown): unknown {
  const { shape } = property;
  const scalar = valueShape(shape.kind === 'maybe' ? shape.inner : shape);
  if (scalar.kind !== 'scalar' || !Object.hasOwn(RAISERS, scalar.name))
    fault(property, `a version is a t.int, a t.number, a t.bigint or a t.date, not ${describeShape(shape)}`);
  return RAISERS[scalar.name]((scalar.is(version) ? version : undefined) as never);
}

function fault({ place }: Property, message: string): never {
  throw new BindingError([{ code: 'mapping', message, ...place }]);
}
