import { describeValue, expectedFound, refuse } from '@treebind/core';

/** Intl falls back to the host's locale for a tag that it does not know, so such a tag is refused. */
export function checkLocale(locale: string = 'en-US'): string {
  if (isKnown(locale)) return locale;
  return refuse('mapping', expectedFound('a locale that Intl knows, such as "de-DE"', describeValue(locale)));
}

function isKnown(locale: unknown): boolean {
  try {
    return typeof locale === 'string' && Intl.NumberFormat.supportedLocalesOf(locale).length > 0;
  } catch {
    return false;
  }
}
