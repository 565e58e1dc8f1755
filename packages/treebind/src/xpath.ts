import { CALL_RULES, NamedElement, rules } from '@treebind/core';
import { getByPath, type QueryOptions, setByPath, XML_WRITE_RULES } from '@treebind/xml';
import { type Configuration, STANDARD, shapeToWrite, type TypeOption } from './call';

/** Options of getting and setting by XPath. */
export interface XPathOptions extends QueryOptions, TypeOption {}

/**
 * Gives the value that a path names in an object's XML mapping, or undefined where it is absent.
 * @example getValueByXPath(order, "lines/line[@sku='A']/quantity");
 */
export function getValueByXPath(tree: object, path: string, options?: XPathOptions): unknown {
  return getValueWith(STANDARD, tree, path, options);
}

/**
 * Validates a value and stores it where a path leads in an object's XML mapping, creating missing objects on the way.
 * @example setValueByXPath(order, 'lines/line[2]/@sku', 'B');
 */
export function setValueByXPath(tree: object, path: string, value: unknown, options?: XPathOptions): void {
  setValueWith(STANDARD, tree, path, value, options);
}

export function getValueWith(
  configuration: Configuration,
  given: object,
  path: string,
  stated?: XPathOptions,
): unknown {
  const { model, tree, shape, options } = prepare(configuration, given, stated);
  return getByPath(model, tree, shape, path, options);
}

export function setValueWith(
  configuration: Configuration,
  given: object,
  path: string,
  value: unknown,
  stated?: XPathOptions,
): void {
  const { model, tree, shape, options } = prepare(configuration, given, stated);
  setByPath(model, tree, shape, path, value, options);
}

function prepare(configuration: Configuration, given: object, stated: XPathOptions | undefined) {
  const known = { ...CALL_RULES, namespaces: XML_WRITE_RULES.namespaces, type: rules.anything };
  const options = configuration.options<XPathOptions>(stated, known);
  const tree = given instanceof NamedElement ? given.value : given;
  const model = configuration.model('xml');
  return { model, tree, shape: shapeToWrite(model, tree, options), options };
}
