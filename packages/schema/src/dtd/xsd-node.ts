import type { XmlElementNode, XmlNode } from '@treebind/core';
import { XSD_NAMESPACE } from '@treebind/xml';

/** An element of XSD. Attributes that are undefined are left out. */
export function xs(
  name: string,
  settings: Record<string, string | undefined> = {},
  children: XmlNode[] = [],
): XmlElementNode {
  const attributes = Object.entries(settings).flatMap(([key, value]) =>
    value === undefined ? [] : [{ name: key, namespace: '', value }],
  );
  return { kind: 'element', name, namespace: XSD_NAMESPACE, prefix: 'xs', attributes, children };
}
