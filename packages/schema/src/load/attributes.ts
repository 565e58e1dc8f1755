import type { QName } from '@treebind/core';
import { expandedName, words } from '@treebind/xml';
import type { AttributeDeclaration, AttributeUse, ValueConstraint, Wildcard } from '../components/components';
import { combine } from '../components/relations';
import type { Builder } from './builder';
import type { SourceNode } from './source';

/** The name of an element or an attribute, in the namespace that its form gives it. */
export function nameByForm(node: SourceNode, setting: 'elementFormDefault' | 'attributeFormDefault'): QName {
  const isQualified = node.definition === node || (node.get('form') ?? node.root.get(setting)) === 'qualified';
  return {
    name: node.get('name') ?? node.fault(`<${node.name}> needs a name or a ref`) ?? '',
    namespace: isQualified ? node.document.targetNamespace : '',
  };
}

export function valueConstraint(node: SourceNode): ValueConstraint | undefined {
  const text = node.raw('fixed') ?? node.raw('default');
  return text === undefined
    ? undefined
    : { text, isFixed: node.raw('fixed') !== undefined, resolve: (prefix) => node.resolve(prefix) };
}

export function attributeDeclaration(node: SourceNode, builder: Builder): AttributeDeclaration {
  return {
    ...nameByForm(node, 'attributeFormDefault'),
    type: builder.simple(builder.typeOf(node, 'type'), node),
    value: valueConstraint(node),
    source: node,
  };
}

export function wildcard(node: SourceNode): Wildcard {
  const { targetNamespace } = node.document;
  const listed = words(node.get('namespace') ?? '##any');
  const process = (node.get('processContents') ?? 'strict') as Wildcard['process'];
  if (listed[0] === '##any' || listed[0] === '##other')
    return { kind: 'any', isNegated: true, namespaces: listed[0] === '##any' ? [] : [targetNamespace, ''], process };
  return {
    kind: 'any',
    isNegated: false,
    namespaces: listed.map((word) => (word === '##local' ? '' : word === '##targetNamespace' ? targetNamespace : word)),
    process,
  };
}

interface AttributeSet {
  /** By expanded name; undefined for one that is prohibited. */
  readonly uses: Map<string, AttributeUse | undefined>;
  readonly any: Wildcard | undefined;
}

/** The attributes that a node declares itself or through groups. */
export function attributeSet(holder: SourceNode, builder: Builder): AttributeSet {
  const uses = new Map<string, AttributeUse | undefined>();
  const own = holder.child('anyAttribute');
  let any = own && wildcard(own);
  for (const node of holder.children) {
    const ref = node.get('ref');
    if (node.name === 'attribute') {
      const source = ref === undefined ? node : builder.documents.find('attribute', ref, node);
      const declared = source && attributeDeclaration(source, builder);
      const use = declared && {
        ...declared,
        value: valueConstraint(node) ?? declared.value,
        isRequired: node.get('use') === 'required',
        source: node,
        declaration: declared.source,
      };
      if (use) uses.set(expandedName(use), node.get('use') === 'prohibited' ? undefined : use);
    } else if (node.name === 'attributeGroup') {
      const source = builder.documents.find('attributeGroup', ref ?? '', node);
      const group = source && builder.once(source, () => attributeSet(source, builder));
      for (const [name, use] of group?.uses ?? []) if (use) uses.set(name, use);
      if (group?.any) any = any ? combine(any, group.any, false) : group.any;
    }
  }
  return { uses, any };
}
