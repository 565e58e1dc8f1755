export interface Symbols {
  readonly decimal: string;
  readonly group: string;
  readonly minus: string;
  readonly percent: string;
}

/** The symbols that a locale uses with the digits 0 to 9. */
export function symbolsOf(locale: string): Symbols {
  const format = (style: 'decimal' | 'percent') =>
    new Intl.NumberFormat(locale, { style, numberingSystem: 'latn' }).formatToParts(-1234567.5);
  const parts = [...format('decimal'), ...format('percent')];
  const symbol = (name: string, usual: string) => parts.find(({ type }) => type === name)?.value ?? usual;
  return {
    decimal: symbol('decimal', '.'),
    group: symbol('group', ','),
    minus: symbol('minusSign', '-'),
    percent: symbol('percentSign', '%'),
  };
}

/** Makes one of the characters that keyboards and versions of the locale data use for the same symbol. */
export function foldSymbols(text: string): string {
  return text
    .replace(/[\u00a0\u202f]/g, ' ')
    .replaceAll('\u2212', '-')
    .replaceAll('\u2019', "'");
}
