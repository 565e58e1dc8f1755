import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { type LoadedBindings, parseBindings } from '@treebind/bindings';
import { BindingError, builtinTag, describeThrown, describeValue, expectedFound, refuse } from '@treebind/core';

/**
 * Reads a bindings file, XML or JSON, and throws all its faults together.
 * @example createContext({ classes: { Order }, bindings: [loadBindings('partner.xml')] });
 */
export function loadBindings(path: string | URL, options: { readonly encoding?: string } = {}): LoadedBindings {
  const { file, bytes } = readFile(path);
  return parseBindings(bytes, { ...options, file });
}

export function readFile(path: string | URL): { file: string; bytes: Uint8Array } {
  if (typeof path !== 'string' && builtinTag(path) !== 'URL')
    refuse('usage', expectedFound('a path or a file URL', describeValue(path)));
  try {
    const file = typeof path === 'string' ? path : fileURLToPath(path.href);
    return { file, bytes: readFileSync(file) };
  } catch (cause) {
    throw new BindingError([
      {
        code: 'usage',
        message: `the file cannot be read: ${describeThrown(cause)}`,
        path: '$',
        file: String(path),
        cause,
      },
    ]);
  }
}
