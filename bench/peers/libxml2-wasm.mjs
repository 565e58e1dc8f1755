import { readFileSync } from 'node:fs';
import { XmlDocument, XsdValidator } from 'libxml2-wasm';

const validator = XsdValidator.fromDoc(XmlDocument.fromBuffer(readFileSync(new URL('../orders.xsd', import.meta.url))));

/** It parses and validates, and makes no objects. */
export function read(xml) {
  const document = XmlDocument.fromString(xml);
  try {
    validator.validate(document);
  } finally {
    document.dispose();
  }
}
