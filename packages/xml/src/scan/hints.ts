// The tails of messages that name a likely cause, or the option that helps.
import type { Run } from '@treebind/core';
import type { XmlReadOptions } from '../options';

/** For a fault that the lenient parser mends. Only a document takes that option, and no schema or bindings file. */
export function lenientHint({ format, options }: Run): string {
  return format === 'xml' && !(options as XmlReadOptions).parser
    ? '; to read it as it is, pass parser: lenientParser from treebind/lenient'
    : '';
}

export function htmlHint({ source }: Run): string {
  return /^\s*(?:<\?[^>]*>\s*)?<(?:!doctype\s+)?html[\s>]/i.test(source.slice(0, 1000))
    ? "; this is an HTML page, such as a server's error page"
    : '';
}
