// Validates a document against a schema, from the events of whatever reads or writes it.

import { parseWhole, type QName, quote, type Run, scalars, type ValidationScope } from '@treebind/core';
import {
  expandedName,
  isBlank,
  type RootOptions,
  resolveName,
  type Site,
  type WatchedAttribute,
  type Watcher,
  XSI_NAMESPACE,
} from '@treebind/xml';
import { ANY_TYPE } from '../components/built-ins';
import type { ElementDeclaration, Schema, Type } from '../components/components';
import { blockedFor, derives, leavesOf } from '../components/relations';
import type { NameResolver, Value } from '../datatypes/datatype';
import { asFixed, respell } from '../datatypes/respell';
import { checkAttributes } from './attributes';
import type { ContentModels } from './content-model';
import { describeElement, describeTerms, Findings } from './findings';
import { Frame } from './frames';
import { Identities } from './identities';
import { noteRoute, passesAttributes, routeFrom } from './routes';

const NO_BLOCKS: ReadonlySet<string> = new Set();
const NO_ATTRIBUTES: readonly WatchedAttribute[] = [];

/** What is known of the outermost element before it starts. */
interface Root {
  /** That of its value, where the schema has made the class. */
  readonly type: Type | undefined;
  declaration(name: Readonly<QName>): ElementDeclaration | undefined;
}

export class SchemaWatcher implements Watcher {
  private readonly schema: Schema;
  private readonly models: ContentModels;
  private readonly names: NameResolver;
  private readonly scope: ValidationScope;
  private readonly root: Root;
  private readonly findings: Findings;
  private readonly identities: Identities;
  private readonly document: Frame;
  private top: Frame;
  private isWhole: boolean;

  constructor(schema: Schema, models: ContentModels, run: Run, names: NameResolver, root: Root) {
    this.schema = schema;
    this.models = models;
    this.names = names;
    this.scope = run.scope;
    this.root = root;
    this.findings = new Findings(run, names);
    this.identities = new Identities(this.findings.report);
    this.document = new Frame(undefined, models.done);
    this.top = this.document;
    this.isWhole = run.scope === 'tree';
  }

  private get parent(): Frame | undefined {
    return this.top === this.document ? undefined : this.top;
  }

  get heedsSpace(): boolean {
    const frame = this.top;
    if (frame.route) return !frame.route.ignoresSpace;
    return frame.isNil || frame.type?.kind !== 'complex' || frame.type.isMixed || !frame.type.particle;
  }

  respell(text: string): string {
    const { type, element, text: before } = this.top;
    const simple = type?.kind === 'complex' ? type.simpleContent : type;
    return before === '' ? (asFixed(simple, text, element?.value, this.names) ?? respell(simple, text)) : text;
  }

  respellAttribute(element: Readonly<QName>, attributes: readonly WatchedAttribute[]): string {
    const attribute = attributes[attributes.length - 1];
    if (!/^(?:-?\d|true$|false$)/.test(attribute.value)) return attribute.value;
    const [parent, name] = [this.parent, expandedName(element)];
    const term = parent && this.models.move(parent.state, name, element.namespace)?.term;
    // Looking through all of them for each would take quadratic time, and a type's name is written early.
    const stated = resolveName(markOf({ attributes: attributes.slice(0, 64) }, 'type') ?? '', this.names);
    const other = parent ? this.schema.elements.get(name) : this.root.declaration(element);
    const declared = term?.kind === 'element' ? term.substitutes.get(name) : other;
    const type = (stated && this.schema.types.get(expandedName(stated))) ?? declared?.type ?? this.root.type;
    return respell(
      type?.kind === 'complex' ? type.attributes.get(expandedName(attribute))?.type : undefined,
      attribute.value,
    );
  }

  excuse(): void {
    this.top.isSpoiled = true;
  }

  start(
    name: string,
    namespace: string,
    attributes: readonly WatchedAttribute[],
    site: Site,
    isExcused: boolean,
  ): void {
    const parent = this.parent;
    const frame = this.top.child(name, namespace, site, this.models.done, undefined);
    frame.attributes = attributes;
    frame.isSpoiled = isExcused;
    if (parent) this.enterChild(frame, parent);
    else this.enterRoot(frame);
    if (frame.type) this.applyMarks(frame);
    if (parent && this.scope === 'object' && frame.type?.kind === 'complex') frame.type = undefined;
    const { type } = frame;
    if (type?.kind === 'complex' && type.particle) frame.state = this.models.start(type.particle);
    const before = this.findings.count;
    const values = type
      ? checkAttributes(type, frame.attributes, frame.isSpoiled ? undefined : frame.site, this.schema, this.findings)
      : [];
    this.top = frame;
    const constraints = type && this.scope !== 'object' ? (frame.element?.constraints ?? []) : [];
    this.identities.start({ name, namespace }, constraints, values, () => this.findings.lasting(frame.site));
    if (isExcused || this.findings.count > before) this.identities.excuse();
  }

  startsPlainly(
    name: string,
    namespace: string,
    attributes: readonly Omit<WatchedAttribute, 'site'>[],
    count: number,
    site: Site,
  ): boolean {
    const parent = this.top;
    const route = parent.isNil ? undefined : routeFrom(parent.state, name, namespace);
    if (route === undefined || this.identities.isActive || !passesAttributes(route, attributes, count)) return false;
    parent.state = route.next;
    this.top = parent.child(name, namespace, site, route.inner, route);
    return true;
  }

  endsPlainly(text: string, from: number, to: number): boolean {
    const frame = this.top;
    if (frame.text !== '' || frame.isSpoiled || !frame.route?.passes?.(text, from, to)) return false;
    this.top = frame.parent as Frame;
    return true;
  }

  passesLeaf(name: string, namespace: string, text: string, from: number, to: number): boolean {
    const parent = this.top;
    const route = parent.isNil ? undefined : routeFrom(parent.state, name, namespace);
    if (route === undefined || this.identities.isActive || !passesAttributes(route, NO_ATTRIBUTES, 0)) return false;
    if (!route.passes?.(text, from, to)) return false;
    parent.state = route.next;
    parent.hasChildren = true;
    return true;
  }

  text(value: string, site: Site): void {
    const frame = this.top;
    const { type } = frame;
    if (!type || value === '') return;
    if (frame.isNil) this.spoil(frame, site, 'type', 'an element with xsi:nil cannot have content');
    else if (type.kind === 'simple' || type.simpleContent || (type.isMixed && frame.element?.value))
      frame.text += value;
    else if (!type.isMixed && (!type.particle || !isBlank(value)))
      this.spoil(
        frame,
        site,
        'unknown',
        `expected ${type.particle ? 'only elements' : 'nothing'} in <${frame.name}>, found the text ${quote(value.trim() || value)}`,
      );
  }

  end(site: Site): void {
    const frame = this.top;
    this.top = frame.parent as Frame;
    const { route } = frame;
    if (route === undefined) this.endFully(frame, site);
    else if (
      !frame.isSpoiled &&
      !(route.ignoresSpace ? frame.state.mayEnd : route.passes?.(frame.text, 0, frame.text.length))
    )
      this.checkContent(frame, route.type, site);
  }

  private endFully(frame: Frame, site: Site): void {
    const value =
      frame.isNil || frame.isSpoiled || !frame.type ? undefined : this.checkContent(frame, frame.type, site);
    if (frame.isSpoiled || (value === undefined && frame.type && !frame.isNil)) this.identities.excuse();
    this.identities.end(value);
    if (this.top === this.document && this.isWhole) this.findings.checkReferences();
  }

  private enterRoot(frame: Frame): void {
    const element = this.root.declaration(frame);
    const rootType = this.root.type;
    if (
      element &&
      (!rootType || derives(rootType, element.type, NO_BLOCKS) || derives(element.type, rootType, NO_BLOCKS))
    )
      this.declare(frame, element);
    else if ((rootType && !this.hasOwnRoot(rootType, frame)) || markOf(frame, 'type')) {
      frame.type = rootType ?? ANY_TYPE;
      // A part of a document may refer to ids in the rest.
      this.isWhole &&= !rootType;
    } else {
      const roots = [...this.schema.elements.values()]
        .filter(({ type }) => !rootType || type === rootType)
        .map((root) => ({ ...root, substitutes: new Map([['', root]]) }));
      this.findings.report(
        frame.site,
        'root',
        `expected the root element ${describeTerms(roots, false, '')}, found ${describeElement(frame, '')}`,
      );
    }
  }

  /** A document that is read as a type with root elements must have one of them. Any other type is that of a part of a document. */
  private hasOwnRoot(rootType: Type, { site }: Frame): boolean {
    return (
      typeof site === 'number' &&
      this.scope === 'tree' &&
      (this.findings.run.options as RootOptions).root === undefined &&
      [...this.schema.elements.values()].some(({ type }) => type === rootType)
    );
  }

  private enterChild(frame: Frame, parent: Frame): void {
    if (!parent.type) return;
    const name = expandedName(frame);
    const move = parent.isNil ? undefined : this.models.move(parent.state, name, frame.namespace);
    if (!move) {
      const holdsText = parent.type.kind === 'simple' || parent.type.simpleContent;
      const expected = parent.isNil ? 'nothing in a nil element' : holdsText ? 'only text' : this.expectedIn(parent);
      this.spoil(
        parent,
        frame.site,
        'unknown',
        `expected ${expected}, found ${describeElement(frame, parent.namespace)}`,
      );
      // What it holds can still be checked, if the model has an element of its name anywhere.
      const known =
        parent.type.kind === 'complex' &&
        parent.type.particle &&
        leavesOf(parent.type.particle).find((leaf) => leaf.kind === 'element' && leaf.substitutes.has(name));
      if (known) this.declare(frame, (known as ElementDeclaration).substitutes.get(name) as ElementDeclaration);
      return;
    }
    const { term, state } = move;
    const declared = term.kind === 'element' ? term.substitutes.get(name) : undefined;
    if (declared) noteRoute(parent.state, state, declared, this.models);
    parent.state = state;
    if (term.kind === 'any' && term.process === 'skip') return;
    const element = declared ?? this.schema.elements.get(name);
    if (element) this.declare(frame, element);
    else if ((term.kind === 'any' && term.process === 'lax') || markOf(frame, 'type')) frame.type = ANY_TYPE;
    else
      this.findings.report(
        frame.site,
        'unknown',
        `the schema does not declare ${describeElement(frame, '')}, as its wildcard demands`,
      );
  }

  private declare(frame: Frame, element: ElementDeclaration): void {
    frame.element = element;
    if (element.isAbstract)
      this.findings.report(
        frame.site,
        'subtype',
        `<${element.name}> is abstract; expected ${describeTerms([element], false, frame.namespace)}`,
      );
    else frame.type = element.type;
  }

  /** Heeds `xsi:type` and `xsi:nil`. */
  private applyMarks(frame: Frame): void {
    const { element, site } = frame;
    const [stated, nil] = [markOf(frame, 'type'), markOf(frame, 'nil')];
    if (stated !== undefined) {
      const name = resolveName(stated, this.names);
      const type = name && this.schema.types.get(expandedName(name));
      const fits = type && derives(type, frame.type as Type, element ? blockedFor(element) : NO_BLOCKS);
      frame.type = fits
        ? type
        : this.findings.report(
            site,
            'subtype',
            `xsi:type names ${quote(stated)}, which ${type ? `may not stand for the type of <${frame.name}>` : 'is no type of the schema'}`,
          );
    }
    if (frame.type?.kind === 'complex' && frame.type.isAbstract)
      frame.type = this.findings.report(
        site,
        'subtype',
        `the type of <${frame.name}> is abstract, so xsi:type must name another`,
      );
    // A part of a document has no declaration here that could say whether it may be nil.
    const isPart = this.top === this.document && this.root.type !== undefined;
    if (nil === undefined || (!element && !isPart)) return;
    const isNil = parseWhole(scalars.boolean, nil);
    frame.isNil = isNil === true;
    if (element && (!element.isNillable || isNil === undefined || (isNil && element.value?.isFixed)))
      this.findings.report(site, 'type', `<${frame.name}> cannot have xsi:nil=${quote(nil)}`);
  }

  /** Gives the element's value; null where it has no simple one. */
  private checkContent(frame: Frame, type: Type, site: Site): Value | null | undefined {
    const constraint = frame.element?.value;
    const simple = type.kind === 'simple' ? type : type.simpleContent;
    const isDefault = frame.text === '' && constraint !== undefined;
    if (simple)
      return this.findings.value(
        simple,
        isDefault ? constraint.text : frame.text,
        constraint,
        frame.site,
        '',
        isDefault ? constraint : undefined,
      );
    if (!frame.state.mayEnd)
      this.spoil(frame, site, 'missing', `expected ${this.expectedIn(frame)}, found the end of <${frame.name}>`);
    else if (constraint?.isFixed && (frame.hasChildren || (!isDefault && frame.text !== constraint.text)))
      this.findings.report(frame.site, 'facet', `expected the fixed value ${quote(constraint.text)}`);
    return null;
  }

  private expectedIn({ state, namespace }: Frame): string {
    return describeTerms(this.models.expected(state), state.mayEnd, namespace);
  }

  private spoil(frame: Frame, site: Site, code: 'type' | 'unknown' | 'missing', message: string): void {
    if (this.findings.run.isPartial) return;
    if (!frame.isSpoiled) this.findings.report(site, code, message);
    frame.isSpoiled = true;
    this.findings.cover(frame.site);
  }
}

function markOf({ attributes }: Pick<Frame, 'attributes'>, name: string): string | undefined {
  return attributes.length === 0
    ? undefined
    : attributes.find((attribute) => attribute.namespace === XSI_NAMESPACE && attribute.name === name)?.value.trim();
}
