// Identifiers from XML names, by the algorithm of JAXB.

const WORD = /\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+|\p{Nd}+|[\p{Lo}\p{Lm}\p{Lt}\p{Nl}\p{M}]+/gu;

const capital = (word: string): string => word.replace(/^./u, (first) => first.toUpperCase());

export function className(name: string): string {
  return (name.match(WORD) ?? ['Type'])
    .map(capital)
    .join('')
    .replace(/^(?=\P{ID_Start})/u, '_');
}

/** `BuyerID` becomes `buyerID`, and `UBLVersion` becomes `ublVersion`. */
export function propertyName(name: string): string {
  const [first, ...others] = name.match(WORD) ?? ['value'];
  return first.toLowerCase().replace(/^(?=\P{ID_Start})/u, '_') + others.map(capital).join('');
}

/** `good-til-canceled` becomes `GOOD_TIL_CANCELED`. */
export function constantName(name: string): string {
  return (name.match(WORD) ?? ['value'])
    .join('_')
    .toUpperCase()
    .replace(/^(?=\P{ID_Start})/u, '_');
}

/** The names that generated code needs for itself. */
export const RESERVED_CLASS_NAMES: readonly string[] =
  'Array Bindings Boolean Date Defaulted Error Infer Infinity Init Map NaN NamedElement Number Object Promise QName Record Set String Symbol Type URL Uint8Array XmlElementNode'.split(
    ' ',
  );

/** Hands out each name once. A later claim takes its first free alternative, and then a number. */
export class NamePool {
  private readonly taken: Set<string>;

  constructor(reserved: Iterable<string>) {
    this.taken = new Set(reserved);
  }

  claimClass(name: string): string {
    const own = className(name);
    return RESERVED_CLASS_NAMES.includes(own) ? this.claim(`${own}Type`) : this.claim(own, `${own}Type`);
  }

  claim(...wishes: string[]): string {
    let name = wishes.find((wish) => !this.taken.has(wish));
    for (let number = 2; name === undefined; number++)
      if (!this.taken.has(`${wishes[0]}${number}`)) name = `${wishes[0]}${number}`;
    this.taken.add(name);
    return name;
  }
}
