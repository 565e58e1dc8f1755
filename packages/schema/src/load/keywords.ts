// The attributes of a schema document whose values are words from a fixed list.
import { expectedFound, oneOf, quote } from '@treebind/core';
import { words } from '@treebind/xml';
import type { SourceNode } from './source';

interface Keywords {
  readonly expected: string;
  fit(stated: readonly string[]): boolean;
}

function one(...known: string[]): Keywords {
  return { expected: oneOf(known.map(quote)), fit: (stated) => stated.length === 1 && known.includes(stated[0]) };
}

function allOrSome(...known: string[]): Keywords {
  return {
    expected: `"#all", or any of ${oneOf(known.map(quote))}`,
    fit: (stated) => stated.join() === '#all' || stated.every((word) => known.includes(word)),
  };
}

/** By attribute, or by `element attribute` where the element makes a difference. */
function keywordTable(): ReadonlyMap<string, Keywords> {
  const flag = one('true', 'false', '1', '0');
  const form = one('qualified', 'unqualified');
  const derivations = allOrSome('extension', 'restriction');
  const substitutions = allOrSome('extension', 'restriction', 'substitution');
  const simpleDerivations = allOrSome('extension', 'restriction', 'list', 'union');
  const namespaces: Keywords = {
    expected: '"##any", "##other", or any of "##local", "##targetNamespace" and URIs',
    fit: (stated) =>
      /^##(any|other)$/.test(stated.join()) || stated.every((word) => /^(?!##)|^##(local|targetNamespace)$/.test(word)),
  };
  return new Map([
    ['abstract', flag],
    ['mixed', flag],
    ['nillable', flag],
    ['form', form],
    ['elementFormDefault', form],
    ['attributeFormDefault', form],
    ['use', one('optional', 'required', 'prohibited')],
    ['processContents', one('strict', 'lax', 'skip')],
    ['block', derivations],
    ['element block', substitutions],
    ['blockDefault', substitutions],
    ['final', derivations],
    ['simpleType final', simpleDerivations],
    ['finalDefault', simpleDerivations],
    ['any namespace', namespaces],
    ['anyAttribute namespace', namespaces],
    ['whiteSpace value', one('preserve', 'replace', 'collapse')],
    ['facet fixed', flag],
  ]);
}

const KEYWORDS = /* @__PURE__ */ keywordTable();

export function checkKeywords(node: SourceNode, attributes: ReadonlyMap<string, string>): void {
  for (const [name, value] of attributes) {
    // On an element or an attribute, `fixed` is a value of its type.
    const kind = name === 'fixed' && attributes.has('value') ? 'facet' : node.name;
    const keywords = KEYWORDS.get(`${kind} ${name}`) ?? KEYWORDS.get(name);
    if (keywords && !keywords.fit(words(value)))
      node.fault(expectedFound(`${keywords.expected} for ${name}`, quote(value)));
  }
}
