/** The helpers that generated classes share. They are source of their own, so that they never change under stored code. */
export const SUPPORT_SOURCE = `/** A property that reads as its default until it is set. Only a value that was set is written. */
export type Defaulted<T> = T & { readonly '~default'?: never };

type MayBeLeftOut<T> = {
  [K in keyof T]-?: T[K] extends readonly unknown[] ? K : '~default' extends keyof T[K] ? (string extends keyof T[K] ? never : K) : never;
}[keyof T];

/** The properties of a new instance. Lists and properties with defaults may be left out. */
export type Init<T> = Omit<T, MayBeLeftOut<T>> & Partial<Pick<T, MayBeLeftOut<T>>>;

export function create<T extends object>(this: new () => T, properties: NoInfer<Init<T>>): T {
  const given = Object.entries(properties).filter(([, value]) => value !== undefined);
  return Object.assign(new this(), Object.fromEntries(given));
}

/** A parent class without the properties that a restriction changes beyond what TypeScript allows a subclass. */
export function without<T, K extends keyof T>(parent: abstract new () => T, _keys: K[]): abstract new () => Omit<T, K> {
  return parent;
}

/** Sets the properties of the constructor that has as many parameters as there are values. */
export function assign(target: object, values: unknown[], ...constructors: string[][]): void {
  const keys = constructors.find(({ length }) => length === values.length) ?? [];
  Object.assign(target, Object.fromEntries(keys.map((key, at) => [key, values[at]])));
}
`;
