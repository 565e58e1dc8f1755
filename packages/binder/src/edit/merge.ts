// A three-way merge: what differs between the old and the new output of a value is done to the source.
import { BindingError } from '@treebind/core';
import { expandedName, NIL } from '@treebind/xml';
import type { Identities } from '../match/changes';
import type { Origins } from '../match/origins';
import { attributeOf, type Element, type Scope, type ValueNote } from '../trees/nodes';
import type { Tree } from '../trees/parse';
import { editAttributes, type Versions, writtenName } from './attributes';
import { ChildrenEdit } from './children';
import { indenter, reindent } from './indent';
import { Siblings } from './lines';
import { joinPieces } from './pieces';
import { TagPrefixes } from './prefixes';
import { hasNameWithoutNamespace, type Place, spellElement, spellValue, uses } from './spell';
import { StartTag } from './start-tag';
import type { Style } from './style';

export class Merger {
  readonly origins: Origins;
  readonly identities: Identities;
  readonly style: Style;
  /** For elements around the bound parts, the old element of each child. */
  readonly settled = new Map<Element, Map<Element, Element>>();
  private readonly tree: Tree;
  private readonly siblings = new Map<Element, Siblings>();
  private readonly outlined = new Map<Element, Element>();
  private readonly standIns = new Set<Element>();

  constructor(tree: Tree, origins: Origins, identities: Identities, style: Style) {
    this.tree = tree;
    this.origins = origins;
    this.identities = identities;
    this.style = style;
  }

  sourceOf(old: Element): Element | undefined {
    return this.origins.sources.get(old) ?? this.outlined.get(old);
  }

  /** Lets two elements stand for one around the bound parts, whose children are paired already. */
  outline(source: Element, old: Element, now: Element, pairs: Map<Element, Element>): void {
    this.outlined.set(old, source);
    this.settled.set(now, pairs);
  }

  siblingsIn(parent: Element): Siblings {
    if (!this.siblings.has(parent)) this.siblings.set(parent, new Siblings(parent));
    return this.siblings.get(parent) as Siblings;
  }

  /** The text of an element in a place: that of the source with its changes, or else new text. */
  spell(now: Element, paired: Element | undefined, place: Place): string {
    const old = this.originOf(now, paired);
    const source = old && this.sourceOf(old);
    if (!source || (now.kind === 'markup' && old.content !== now.content))
      return spellElement(now, place, this.style, (child, inner) =>
        inner.indent === undefined
          ? this.spell(child, undefined, inner)
          : this.spellWithComments(child, undefined, inner, true),
      );
    if (now.kind === 'markup') return source.raw;
    const text = this.merge({ source, old, now }, place.scope);
    const shift = indenter(source.indent, place.indent);
    return shift ? reindent(text, now, shift) : text;
  }

  /** An item brings its comments along. Where it shares its line, all go before it, so that they stay its own. */
  spellWithComments(now: Element, paired: Element | undefined, place: Place, hasOwnLine: boolean): string {
    const text = this.spell(now, paired, place);
    const old = this.originOf(now, paired);
    const source = old?.note.isItem ? this.sourceOf(old) : undefined;
    if (!source?.parent?.parent) return text;
    const [above, after] = this.siblingsIn(source.parent).commentsOf(source);
    const shift = indenter(source.indent, place.indent);
    const before = shift ? above.replace(/(?<=-->)\s+(?=<!--|$)/g, shift) : above;
    return hasOwnLine ? before + text + after : before + after.trim() + text;
  }

  /** Merges into an element for which the value wrote nothing when it was read. */
  fill(source: Element, standIn: Element, now: Element, scope: Scope): string {
    this.standIns.add(standIn);
    return this.merge({ source, old: standIn, now }, scope);
  }

  isStandIn(old: Element): boolean {
    return this.standIns.has(old);
  }

  merge(versions: Versions, outer: Scope): string {
    const { source, old, now } = versions;
    const home = (source.parent as Element).scope;
    if (old.state === now.state && outer === home) return source.raw;
    if (old.note.isWrapper && old.content !== now.content && this.origins.repeats.get(old)?.length)
      this.refuse(source, 'appears more than once, so it is not clear where the change belongs');
    const tag = new StartTag(source.startTag, this.style);
    const prefixes = prefixesAt(source, outer, tag);
    const spell = (value: string, note: ValueNote | undefined): string => {
      if (hasNameWithoutNamespace(note) && prefixes.scope[''] !== '')
        this.refuse(source, 'has a default namespace, so a name in no namespace cannot be written in it');
      return spellValue(value, note, now, prefixes);
    };
    for (const [prefix, namespace] of now.note.declares ?? []) {
      if (prefixes.scope[prefix] === undefined && (uses(now, prefix) || !old.note.declares?.has(prefix)))
        prefixes.declare(prefix, namespace);
      else if (prefixes.scope[prefix] !== namespace && uses(now, prefix))
        this.refuse(source, `has the prefix ${prefix} for ${prefixes.scope[prefix]} already`);
    }
    if (expandedName(old) !== expandedName(now)) tag.name = prefixes.name(now, now.prefix);
    editAttributes(versions, tag, prefixes, (attribute) =>
      spell(attribute.value, now.note.attributes?.get(expandedName(attribute))),
    );
    const pieces = new ChildrenEdit(this, versions, prefixes.scope).apply((text) => spell(text, now.note.text));
    for (const [name, namespace] of prefixes.declarations()) tag.set(name, namespace);
    // A nil element cannot hold even white space.
    const content = joinPieces(
      isNil(now) && !isNil(old) ? pieces.filter(({ node }) => node?.kind === 'markup') : pieces,
    );
    const endTag = source.endTag && tag.name === writtenName(source) ? source.endTag : `</${tag.name}>`;
    return tag.spell(content !== '') + content + (content || source.endTag ? endTag : '');
  }

  refuse(source: Element, fault: string): never {
    const where = source.offset < 0 ? {} : this.tree.locate(source.offset);
    const message = `the element <${writtenName(source)}> ${fault}`;
    throw new BindingError([{ code: 'unwritable', message, path: source.note.role || '$', ...where }]);
  }

  /** An object keeps its own text wherever it goes. */
  private originOf(now: Element, paired: Element | undefined): Element | undefined {
    const { owner } = now.note;
    const own = owner && owner !== paired?.note.owner ? this.origins.byOwner.get(owner) : undefined;
    // A new name in no namespace would need the default one undone, on which unmapped content may lean.
    return own && (own.namespace === now.namespace || now.namespace !== '') ? own : paired;
  }
}

function isNil(element: Element): boolean {
  return attributeOf(element, NIL)?.value === 'true';
}

/** The scope of an element in a new place. What it had in scope at its old one is declared again where that differs. */
function prefixesAt(source: Element, outer: Scope, tag: StartTag): TagPrefixes {
  const home = (source.parent as Element).scope;
  if (outer === home) return new TagPrefixes(source.scope);
  const own = source.scope === home ? {} : { ...source.scope };
  const prefixes = new TagPrefixes(Object.assign(Object.create(outer), own));
  for (const prefix in home) {
    const isUsed = () => !prefix || source.raw.includes(`${prefix}:`);
    if (!tag.has(prefix ? `xmlns:${prefix}` : 'xmlns') && prefixes.scope[prefix] !== source.scope[prefix] && isUsed())
      prefixes.declare(prefix, source.scope[prefix] as string);
  }
  return prefixes;
}
