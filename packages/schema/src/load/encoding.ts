// The `encoding` option of a schema, whose documents need not all have the same one.
import { BindingError, inFile, Run } from '@treebind/core';
import { documentText } from '@treebind/xml';
import type { SchemaSource } from './documents';

function textIn({ location, content }: SchemaSource, encoding: string | undefined): SchemaSource {
  return { location, content: inFile(location, () => documentText(content, new Run(undefined, { encoding }))) };
}

export function decoded(source: SchemaSource, encoding: string | undefined): SchemaSource {
  return encoding === undefined ? source : textIn(source, encoding);
}

/** An imported document is often someone else's, and right about its own encoding. */
export function decodedAtNeed(source: SchemaSource, encoding: string | undefined): SchemaSource {
  if (encoding === undefined) return source;
  try {
    return textIn(source, undefined);
  } catch (error) {
    if (error instanceof BindingError && error.issues[0].code === 'encoding') return textIn(source, encoding);
    throw error;
  }
}
