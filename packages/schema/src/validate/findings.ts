// The issues of one validation, and the rule of ids, which needs the whole document.
import { type IssueCode, NOWHERE, oneOf, quote, type Run } from '@treebind/core';
import type { Site } from '@treebind/xml';
import type { SimpleType, ValueConstraint } from '../components/components';
import { checkText, isFault, keyOf, type NameResolver, type Value } from '../datatypes/datatype';
import type { Term } from './content-model';

export class Findings {
  readonly run: Run;
  count = 0;
  private readonly names: NameResolver;
  private readonly ids = new Set<string>();
  private readonly references: [id: string, site: Site][] = [];

  constructor(run: Run, names: NameResolver) {
    this.run = run;
    this.names = names;
  }

  readonly report = (site: Site, code: IssueCode, message: string): undefined => {
    if (this.run.isPartial && (code === 'missing' || code === 'reference')) return;
    this.count++;
    this.run.forSchema(() => (typeof site === 'number' ? this.run.report(code, message, site) : site(code, message)));
  };

  /** A site that keeps its path once the call has moved on. */
  lasting(site: Site): Site {
    return typeof site === 'number' ? this.run.reporterHere(site) : site;
  }

  /** Keeps the codecs from reporting again what is wrong with the element at a site. */
  cover(site: Site): void {
    if (typeof site === 'number' && site !== NOWHERE) this.run.found?.set(site, true);
  }

  /** Checks the text of an attribute or an element. Undefined after an issue. */
  value(
    type: SimpleType,
    text: string,
    constraint: ValueConstraint | undefined,
    site: Site,
    lead = '',
    names = this.names,
  ): Value | undefined {
    const value = checkText(type, text, names);
    if (isFault(value)) return this.report(site, value.code, lead + value.message);
    const fixed = constraint?.isFixed ? checkText(type, constraint.text, constraint) : undefined;
    if (fixed && (isFault(fixed) || keyOf(fixed) !== keyOf(value)))
      return this.report(
        site,
        'facet',
        `${lead}expected the fixed value ${quote(constraint?.text ?? '')}, found ${quote(value.text)}`,
      );
    for (const atom of value.type.item ? (value.data as Value[]) : [value]) {
      if (atom.type.builtIns[0] === 'IDREF') this.references.push([atom.text, this.lasting(site)]);
      else if (atom.type.builtIns[0] === 'ID' && this.ids.size === this.ids.add(atom.text).size)
        this.report(site, 'duplicate', `${lead}the id ${quote(atom.text)} must be unique`);
    }
    return value;
  }

  checkReferences(): void {
    for (const [id, site] of this.references)
      if (!this.ids.has(id)) this.report(site, 'reference', `nothing in the document has the id ${quote(id)}`);
  }
}

/** What may come next, for a message. A namespace is shown only where it differs from `usual`. */
export function describeTerms(terms: readonly Term[], mayEnd: boolean, usual: string): string {
  const names = terms.flatMap((term) => {
    if (term.kind === 'element')
      return [...term.substitutes.values()]
        .filter(({ isAbstract }) => !isAbstract)
        .map((element) => describeElement(element, usual));
    const listed = term.namespaces
      .filter((namespace) => namespace !== '' || !term.isNegated)
      .map((namespace) => namespace || 'no namespace');
    return term.isNegated && listed.length === 0
      ? 'any element'
      : `an element ${term.isNegated ? 'outside of' : 'in'} ${oneOf(listed)}`;
  });
  return oneOf([...new Set(names), ...(mayEnd ? ['the end of the element'] : [])]);
}

export function describeElement(
  { name, namespace }: { readonly name: string; readonly namespace: string },
  usual: string,
): string {
  return namespace === usual ? `<${name}>` : namespace ? `<{${namespace}}${name}>` : `<${name}> in no namespace`;
}
