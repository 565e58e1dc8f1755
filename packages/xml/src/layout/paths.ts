// The paths that say where a property stands: a small part of XPath.
import { quote } from '@treebind/core';
import { expandedName, XML_NAMESPACE } from '../namespaces';
import { nameFault, type XmlName, xmlName } from '../print/names';

/** An element among its siblings. */
export interface PathStep {
  readonly name: XmlName;
  /** Which of the elements of that name, from 1. */
  readonly position?: number;
  /** An attribute that it must have. */
  readonly where?: { readonly name: XmlName; readonly value: string };
}

export interface Path {
  readonly steps: readonly PathStep[];
  /** What it ends in after its elements, if anything. */
  readonly end?: XmlName | 'text';
}

/** What names without a prefix, and prefixes, stand for. */
export interface PathScope {
  readonly elements: string;
  readonly attributes: string;
  /** Prefixes by namespace URI. */
  readonly namespaces: { readonly [uri: string]: string } | undefined;
}

const NAME = '(?:\\{[^}]*\\})?[^\\s/@[\\]=(){}]+';
const PREDICATE = `\\[\\s*(?:([1-9]\\d{0,3})|@(${NAME})\\s*=\\s*('[^']*'|"[^"]*"))\\s*\\]`;
const STEP = /* @__PURE__ */ new RegExp(`(?:(text\\(\\))$|@(${NAME})$|(${NAME})(?:${PREDICATE})?(?:/(?=.)|$))`, 'y');

/** Throws a SyntaxError. */
export function parsePath(path: string, scope: PathScope): Path {
  const steps: PathStep[] = [];
  STEP.lastIndex = path.startsWith('./') ? 2 : 0;
  do {
    const at = STEP.lastIndex;
    const [, text, attribute, element, position, tested, value] = STEP.exec(path) ?? failAt(path, at);
    if (text || attribute) return { steps, end: text ? 'text' : resolveName(attribute, scope, true) };
    const where =
      tested === undefined ? undefined : { name: resolveName(tested, scope, true), value: value.slice(1, -1) };
    steps.push({
      name: resolveName(element, scope, false),
      position: position === undefined ? undefined : Number(position),
      where,
    });
  } while (STEP.lastIndex < path.length);
  return { steps };
}

function failAt(path: string, at: number): never {
  throw new SyntaxError(
    `expected a step such as a, a[2], a[@b='c'], @b or text() in the path ${quote(path)}, found ${quote(path.slice(at))}`,
  );
}

/** A name may be plain, have a prefix, or be `{uri}name`. Throws a SyntaxError. */
export function resolveName(text: string, scope: PathScope, isAttribute: boolean): XmlName {
  const [, uri, prefix, name] = /^(?:\{([^}]*)\}|([^:]+):)?(.*)$/s.exec(text) as (string | undefined)[];
  const prefixed =
    prefix === 'xml' ? XML_NAMESPACE : Object.entries(scope.namespaces ?? {}).find(([, own]) => own === prefix)?.[0];
  if (prefix !== undefined && prefixed === undefined)
    throw new SyntaxError(`the prefix of ${quote(text)} is not among the namespaces of the class or the context`);
  const namespace = uri ?? prefixed ?? (isAttribute ? scope.attributes : scope.elements);
  const fault = nameFault(name, namespace, isAttribute);
  if (fault) throw new SyntaxError(fault);
  return xmlName(name as string, namespace);
}

/** A step as messages show it. Equal steps are spelled alike. */
export function spellStep({ name, position, where }: PathStep): string {
  return (
    expandedName(name) + (position ? `[${position}]` : where ? `[@${expandedName(where.name)}='${where.value}']` : '')
  );
}
