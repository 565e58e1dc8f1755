import { quote } from '@treebind/core';
import type { IdentityConstraint, NameTest, SelectorPath } from '../components/components';
import { nameOf } from './documents';
import type { SourceNode } from './source';

export function identityConstraints(element: SourceNode): IdentityConstraint[] {
  return element.children
    .filter(({ name }) => name === 'unique' || name === 'key' || name === 'keyref')
    .map((node) => {
      const [selector, refer] = [node.child('selector'), node.get('refer')];
      return {
        kind: node.name as IdentityConstraint['kind'],
        name: nameOf(node),
        refer: refer === undefined ? undefined : node.reference(refer),
        selector: selector ? paths(selector) : (node.fault(`<${node.name}> needs a selector`) ?? []),
        fields: node.children.filter(({ name }) => name === 'field').map(paths),
      };
    });
}

/** The small part of XPath that XML Schema allows. */
function paths(node: SourceNode): SelectorPath[] {
  const xpath = node.get('xpath') ?? '';
  const test = (text: string): NameTest => {
    const [, prefix, name] = /^(?:([^:*]+):)?(\*|[^\s:*@[\]()]+)$/.exec(text) ?? [];
    const namespace = prefix === undefined ? (name === '*' ? undefined : '') : node.resolve(prefix);
    if (name === undefined || (prefix !== undefined && namespace === undefined))
      node.fault(`the step ${quote(text)} of the path ${quote(xpath)} is not allowed, or its prefix is not declared`);
    return { name: name === '*' ? undefined : name, namespace };
  };
  return xpath
    .replace(/\s+|child\s*::/g, '')
    .replaceAll('attribute::', '@')
    .split('|')
    .map((path) => {
      const steps = path
        .replace(/^\.\/\//, '')
        .split('/')
        .filter((step) => step !== '.');
      const attribute =
        node.name === 'field' && steps.at(-1)?.startsWith('@') ? test((steps.pop() as string).slice(1)) : undefined;
      return { isDeep: path.startsWith('.//'), steps: steps.map(test), attribute };
    });
}
