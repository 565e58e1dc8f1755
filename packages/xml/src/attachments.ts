// Bytes that travel beside a document, which refers to them as XOP says.
import { isBytes, quote, type Scalar } from '@treebind/core';
import type { XmlReadOptions, XmlWriteOptions } from './options';
import { xmlName } from './print/names';
import type { XmlPrinter } from './print/printer';
import type { XmlScanner } from './scan/scanner';

const INCLUDE = /* @__PURE__ */ xmlName('Include', 'http://www.w3.org/2004/08/xop/include');
const HREF = /* @__PURE__ */ xmlName('href', '');

/** Hands bytes to the call's handler and refers to them. Tells whether that is all there is to write. */
export function writeAttachment(
  { inline, mimeType = 'application/octet-stream' }: Scalar,
  bytes: Uint8Array,
  printer: XmlPrinter,
): boolean {
  const { run } = printer;
  const { attachments } = run.options as XmlWriteOptions;
  if (inline || !attachments?.add) return false;
  let href: string;
  try {
    const id = attachments.add(bytes, { mimeType, path: run.path() });
    if (id === undefined) return false;
    href = `cid:${encodeURIComponent(id).replaceAll('%40', '@')}`;
  } catch (error) {
    run.threw('the attachment handler', error);
    return false;
  }
  printer.prefixes.prefer(INCLUDE.namespace, 'xop');
  printer.keepSpace();
  printer.start(INCLUDE);
  printer.attribute(HREF, href);
  printer.end();
  return true;
}

export function isInclude(scanner: XmlScanner): boolean {
  return scanner.is(INCLUDE.name, INCLUDE.namespace);
}

/** Gives the bytes that the `xop:Include` at hand refers to, and passes over the rest of its parent. Only the handler is asked for them. */
export function readAttachment(scanner: XmlScanner): unknown {
  const { run, start } = scanner;
  const { attachments } = run.options as XmlReadOptions;
  const href = scanner.attributes.find('', HREF.name) ?? '';
  scanner.skip(scanner.depth - 1);
  if (!attachments?.get)
    return run.report('reference', 'these bytes are an attachment; give the attachments option to get them', start);
  try {
    const bytes = href.startsWith('cid:') ? attachments.get(decodeURIComponent(href.slice(4))) : undefined;
    return isBytes(bytes) ? bytes : run.report('reference', `there is no attachment ${quote(href)}`, start);
  } catch (error) {
    return run.threw('the attachment handler', error, start);
  }
}
