import type { Fields } from '@treebind/core';
import type { Tag } from './tag';

/** What a package or a type says of null for all its properties. */
export interface NullDefaults {
  readonly policy?: Fields;
  readonly nillable?: boolean;
}

export function nullDefaults(tag: Tag, outer: NullDefaults): NullDefaults {
  const marker = tag.child('xml-element-nillable');
  return {
    policy: policyOf(tag) ?? outer.policy,
    nillable: marker ? (marker.flag('nillable') ?? true) : outer.nillable,
  };
}

/** Java has one null for what is absent and what is null here, so a null that is written stands for undefined too. */
export function nullSettings(tag: Tag, defaults: NullDefaults): Fields {
  const isElement = tag.name === 'xml-element' || tag.name === 'xml-variable-node';
  const nillable = isElement ? (tag.flag('nillable') ?? (defaults.policy ? undefined : defaults.nillable)) : undefined;
  return (
    policyOf(tag) ??
    (nillable
      ? { nulls: 'always' }
      : (tag.name === 'xml-element' && nillable === undefined && defaults.policy) || { nulls: 'omit' })
  );
}

function policyOf(holder: Tag): Fields | undefined {
  const tag = holder.child('xml-null-policy', 'xml-is-set-null-policy');
  if (!tag) return undefined;
  // A nil element is always read as null or absent.
  if (tag.flag('xsi-nil-represents-null') === false) tag.warn('xsi:nil always means null here');
  const nullAs = tag.choice('null-representation-for-xml', {
    XSI_NIL: 'nil',
    EMPTY_NODE: 'empty',
    ABSENT_NODE: undefined,
  });
  // A property is set where it is not undefined, which is what an is-set method tells in Java.
  const nulls = nullAs === undefined ? 'omit' : tag.name === 'xml-null-policy' ? 'always' : 'write';
  return { nulls, ...(nullAs && { nullAs }), emptyIsNull: tag.flag('empty-node-represents-null') ?? false };
}
