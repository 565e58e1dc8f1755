const lower = (word: string): string => word.toLowerCase();
const upper = (word: string): string => word.toUpperCase();
const capital = (word: string): string => lower(word).replace(/^./u, upper);

/** An acronym, a word or a run of caseless letters, each with the digits that follow it. */
const WORD = /\p{Lu}+(?!\p{Ll})\p{N}*|\p{Lu}?[\p{Ll}\p{Lo}\p{Lm}\p{M}\p{N}$]+|[^_\-. ]/gu;

function words(separator: string, spell: (word: string, index: number) => string): (name: string) => string {
  return (name) => {
    const lead = /^_*/.exec(name)?.[0] ?? '';
    return lead + (name.match(WORD) ?? []).map(spell).join(separator);
  };
}

/** Each strategy is named in its own spelling. */
export const NAMINGS = {
  identity: (name: string): string => name,
  camelCase: words('', (word, index) => (index === 0 ? lower(word) : capital(word))),
  PascalCase: words('', capital),
  snake_case: words('_', lower),
  UPPER_SNAKE_CASE: words('_', upper),
  'kebab-case': words('-', lower),
  'dot.case': words('.', lower),
  'Title Case': words(' ', capital),
};

/** What a name is for: a JSON key, an XML element or attribute, a root element, or a subtype. */
export type NameKind = 'key' | 'element' | 'attribute' | 'root' | 'type';

/** Turns the name of a property or a class into its name in documents. */
export type Naming = keyof typeof NAMINGS | ((name: string, kind: NameKind) => string);

export function namingFunction(naming: Naming = 'identity'): (name: string, kind: NameKind) => string {
  return typeof naming === 'function' ? naming : NAMINGS[naming];
}

/** `PurchaseOrder` becomes `purchaseOrder`, and `URLSet` becomes `urlSet`. */
export function decapitalize(name: string): string {
  return name.replace(/^\p{Lu}+(?!\p{Ll})|^\p{Lu}/u, lower);
}
