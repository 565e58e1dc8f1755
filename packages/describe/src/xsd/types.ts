// The complex types of a schema: which elements share one, and which extend another.
import { type Class, lineage, type QName } from '@treebind/core';
import { typeName } from '../identity';
import { extensionOf, merged } from './merge';
import { type Element, fingerprint, type Outline, type Source } from './outline';
import type { Simple } from './simple';
import type { Sources } from './sources';

export interface ComplexType {
  readonly kind: 'complex';
  readonly namespace: string;
  readonly hint: string;
  readonly outline: Outline;
  /** The name that documents have for it in `xsi:type`. */
  exact?: QName;
  /** Its base, and what it adds to that. */
  extension?: { readonly base: ComplexType; readonly added: Outline };
  isAbstract?: boolean;
  /** Whether a nil element has it. Such an element has no attributes, not even required ones. */
  isForNil?: boolean;
}

export type ElementType =
  | ComplexType
  | { readonly kind: 'simple'; readonly text: Simple; readonly hint: string; readonly outline: Outline }
  | { readonly kind: 'any' };

export class Types {
  readonly all = new Map<string, ComplexType>();
  private readonly sources: Sources;

  constructor(sources: Sources) {
    this.sources = sources;
  }

  /** `home` is the namespace for a type that has none of its own. */
  of({ sources, nillable }: Element, home: string): ElementType {
    const [first] = sources;
    const outline = sources.length === 1 ? first.outline() : merged(sources.map((source) => source.outline()));
    const subtypes = (outline.named ?? []).map(({ name, source }) => {
      const type = this.ofObject(source);
      return Object.assign(type, { exact: type.exact ?? name });
    });
    for (const hidden of outline.hidden ?? []) this.defineInside(hidden, first.hint, home);
    if (outline.isAny) return { kind: 'any' };
    if (outline.named && outline.object) {
      const { shape, inherited } = outline.object;
      const base = this.ofObject(this.sources.object(shape, inherited, first.hint));
      if (!subtypes.every((type) => basesOf(type).includes(base))) return { kind: 'any' };
      base.isAbstract = outline.isAbstract && !base.exact;
      for (const type of nillable ? basesOf(base) : []) type.isForNil = true;
      return base;
    }
    if (outline.text && !outline.object && outline.attributes.length === 0 && !outline.anyAttribute)
      return { kind: 'simple', text: outline.text, hint: first.hint, outline };
    const isForNil = nillable && outline.attributes.some(({ required }) => required);
    if (outline.object && !isForNil)
      return this.ofObject(this.sources.object(outline.object.shape, outline.object.inherited, first.hint));
    const hint = typeName(
      [...new Set(sources.map((source) => source.hint))].slice(0, 3).join(' or '),
      isForNil ? 'or nil' : '',
    );
    const key = JSON.stringify([sources.map((source) => source.key).sort(), isForNil]);
    if (!this.all.has(key))
      this.all.set(key, { kind: 'complex', namespace: outline.object?.namespace ?? home, hint, outline, isForNil });
    return this.all.get(key) as ComplexType;
  }

  private defineInside(outline: Outline, hint: string, home: string): void {
    const key = `hidden ${fingerprint([outline.attributes, outline.particles])}`;
    if (outline.particles.length > 0 && outline.object)
      this.ofObject(this.sources.object(outline.object.shape, outline.object.inherited, hint));
    else if (outline.particles.length > 0 && !this.all.has(key))
      this.all.set(key, { kind: 'complex', namespace: home, hint: typeName(hint), outline });
    for (const hidden of outline.hidden ?? []) this.defineInside(hidden, hint, home);
  }

  private ofObject(source: Source): ComplexType {
    const known = this.all.get(source.key);
    if (known) return known;
    const outline = source.outline();
    const hint = outline.object?.shape.xml.typeName ?? typeName(source.hint);
    const type: ComplexType = { kind: 'complex', namespace: outline.object?.namespace ?? '', hint, outline };
    this.all.set(source.key, type);
    const parent = this.parentOf(outline);
    const added = parent && extensionOf(outline, parent.outline());
    if (parent && added) type.extension = { base: this.ofObject(parent), added };
    return type;
  }

  /** The nearest ancestor that `xsi:type` lets this class stand for. */
  private parentOf({ object }: Outline): Source | undefined {
    if (!object?.shape.xml.isDerived || !object.shape.isExact) return undefined;
    const parent = lineage(object.shape.class as Class).at(-2) as Class;
    const shape = this.sources.model.shapeOf(parent);
    if (shape.kind !== 'family' || shape.style !== 'xsi') return undefined;
    return this.sources.object(shape.base, object.inherited, shape.name);
  }
}

function basesOf(type: ComplexType): ComplexType[] {
  return type.extension ? [type, ...basesOf(type.extension.base)] : [type];
}
