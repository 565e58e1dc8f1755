import { exportDocument, stringifyBindings } from '@treebind/bindings';
import { checkOptions, describeValue, expectedFound, refuse, rules } from '@treebind/core';
import { CONFIGURATION, type Configuration } from './call';
import type { Context } from './context';

/**
 * Writes all that a context knows of its classes as one native bindings document, which gives the same output when it is loaded.
 * @example writeFileSync('orders.xml', exportBindings(context, { format: 'xml' }));
 */
export function exportBindings(context: Context, options: { readonly format?: 'json' | 'xml' } = {}): string {
  const { format = 'json' } = checkOptions(options, { format: rules.choice('json', 'xml') });
  const configuration = (context as { [CONFIGURATION]?: Configuration } | undefined)?.[CONFIGURATION];
  if (!configuration) return refuse('usage', expectedFound('a context', describeValue(context)));
  return stringifyBindings(exportDocument(configuration.model('validation')), format);
}
