import { BindingError, Run } from '@treebind/core';
import { isDtd, type SchemaSource } from '@treebind/schema';
import { XmlScanner, XSD_NAMESPACE } from '@treebind/xml';
import { isJaxb } from './customize/xjb';

/** What an input is, by its content. */
export function kindOf({ content, location }: SchemaSource): 'schema' | 'bindings' | 'customization' {
  if (isDtd(content)) return 'schema';
  try {
    const scanner = XmlScanner.open(content, new Run('xml', {}));
    scanner.toRoot();
    if (scanner.element === 'xml-java-binding-schema' || isJaxb(scanner.namespace)) return 'customization';
    return scanner.namespace !== XSD_NAMESPACE && /bindings$/.test(scanner.element) ? 'bindings' : 'schema';
  } catch (error) {
    if (!(error instanceof BindingError)) throw error;
    // The reader of its kind then says what is wrong with it.
    return /JSON/.test(error.message) || /\.json$/i.test(location) ? 'bindings' : 'schema';
  }
}
