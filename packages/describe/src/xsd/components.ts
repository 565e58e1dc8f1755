// From outlines to the declarations and definitions of XML Schema.
import type { QName } from '@treebind/core';
import { XML_NAMESPACE } from '@treebind/xml';
import { typeName } from '../identity';
import { type Component, type Markup, xs } from './files';
import type { Attribute, Element, Outline, Particle } from './outline';
import type { Simple } from './simple';
import type { ComplexType, ElementType, Types } from './types';

export interface Declared {
  readonly element: Element;
  readonly type: ElementType;
}

export class Components {
  readonly all = new Map<unknown, Component>();
  /** Every element declaration, global or local. */
  readonly declared: Declared[] = [];
  private readonly contents = new Map<ComplexType, () => Markup>();
  private readonly types: Types;

  constructor(types: Types) {
    this.types = types;
  }

  /** `constraints` are asked for once the schema is whole. */
  addRoot(element: Element, constraints: () => Markup[]): void {
    const { name, namespace } = element.name;
    const root: Component = {
      tag: 'element',
      namespace,
      wish: () => [name, true],
      content: () => xs('element', attributes, constraints()),
    };
    this.all.set(element, root);
    const attributes = this.declare(element, namespace);
  }

  /** Defines the complex types, and those that their content brings in. */
  complete(): void {
    for (const type of this.types.all.values()) this.define(type);
  }

  private complex(type: ComplexType): Component {
    const wish = (): [string, boolean] => [type.exact?.name ?? type.hint, type.exact !== undefined];
    const content = (): Markup => (this.contents.get(type) as () => Markup)();
    if (!this.all.has(type)) this.all.set(type, { tag: 'complexType', namespace: type.namespace, wish, content });
    return this.all.get(type) as Component;
  }

  private define(type: ComplexType): void {
    this.complex(type);
    const { namespace, extension, hint } = type;
    const outline: Outline = extension?.added ?? type.outline;
    const particles = outline.particles.map((particle) => this.particle(particle, namespace));
    const sequence = particles.length > 0 ? [xs('sequence', {}, particles)] : [];
    const uses = outline.attributes.map((attribute) => this.attribute(attribute, type));
    const base = extension
      ? this.complex(extension.base)
      : outline.text && this.simple(outline.text, `${hint} text`, namespace);
    this.contents.set(type, () => {
      const wildcard = outline.anyAttribute ? [xs('anyAttribute', { processContents: 'skip' })] : [];
      const parts = [...sequence, ...uses.map((use) => use()), ...wildcard];
      const content = base
        ? [xs(outline.text ? 'simpleContent' : 'complexContent', {}, [xs('extension', { base }, parts)])]
        : parts;
      return xs(
        'complexType',
        { abstract: type.isAbstract && !type.isForNil && 'true', mixed: outline.mixed && 'true' },
        content,
      );
    });
  }

  private particle({ elements, min, max }: Particle, home: string): Markup {
    const occurs = {
      minOccurs: min !== 1 && String(min),
      maxOccurs: max !== 1 && (max === Infinity ? 'unbounded' : String(max)),
    };
    if (elements === 'any') return xs('any', { processContents: 'skip', ...occurs });
    const options = elements.map((element) => this.local(element, home));
    if (options.length > 1) return xs('choice', occurs, options);
    return xs(options[0].tag, { ...options[0].attributes, ...occurs });
  }

  /** An element of another namespace is declared in a group there. A global one would be a root too, and could have only one type. */
  private local(element: Element, home: string): Markup {
    const { name, namespace } = element.name;
    if (namespace === home || namespace === '')
      return xs('element', { name, ...this.declare(element, home), form: namespace !== home && 'unqualified' });
    const key = ['group', name, element.sources.map((source) => source.key), element.nillable, element.default];
    const ref = this.shared(key, 'group', element.name, () => {
      const content = xs('group', {}, [xs('sequence', {}, [this.local(element, namespace)])]);
      return () => content;
    });
    return xs('group', { ref });
  }

  private declare(element: Element, home: string): Markup['attributes'] {
    const type = this.types.of(element, home);
    this.declared.push({ element, type });
    return {
      type:
        type.kind === 'any'
          ? 'xs:anyType'
          : type.kind === 'simple'
            ? this.simple(type.text, type.hint, home)
            : this.complex(type),
      nillable: element.nillable && 'true',
      default: element.default,
    };
  }

  /** Whether it is required is known only once all elements of its owner's type are. */
  private attribute(attribute: Attribute, owner: ComplexType): () => Markup {
    const { name, namespace } = attribute.name;
    const use = (): Markup['attributes'] => ({
      use: attribute.required && !owner.isForNil && 'required',
      default: attribute.default,
    });
    if (namespace === XML_NAMESPACE) {
      const ref = this.shared(
        ['attribute', name],
        'attribute',
        attribute.name,
        () => () => xs('attribute', { type: 'xs:string' }),
      );
      return () => xs('attribute', { ref, ...use() });
    }
    const declaration = (): (() => Markup) => {
      const type = this.simple(attribute.type, `${owner.hint} ${name}`, namespace || owner.namespace);
      return () => xs('attribute', { name, type, form: namespace !== '' && 'qualified', ...use() });
    };
    if (namespace === '' || namespace === owner.namespace) return declaration();
    const ref = this.shared(['attributeGroup', name, this.contents.size], 'attributeGroup', attribute.name, () => {
      const declared = declaration();
      return () => xs('attributeGroup', {}, [declared()]);
    });
    return () => xs('attributeGroup', { ref });
  }

  private simple(type: Simple, hint: string, namespace: string): string | Component {
    if (typeof type === 'string') return `xs:${type}`;
    const name = typeName(hint);
    return this.shared([name, type], 'simpleType', { name, namespace }, () => () => simpleMarkup(type));
  }

  private shared(about: unknown, tag: string, { name, namespace }: QName, make: () => () => Markup): Component {
    const key = JSON.stringify([namespace, about]);
    if (!this.all.has(key)) this.all.set(key, { tag, namespace, wish: () => [name, false], content: make() });
    return this.all.get(key) as Component;
  }
}

function simpleMarkup(type: Exclude<Simple, string>): Markup {
  const derived = (tag: string, key: string, from: readonly Simple[], facets: Markup[] = []): Markup => {
    const builtIns = from.filter((own) => typeof own === 'string').map((own) => `xs:${own}`);
    const inline = from.filter((own) => typeof own !== 'string').map(simpleMarkup);
    return xs('simpleType', {}, [xs(tag, { [key]: builtIns.join(' ') || undefined }, [...inline, ...facets])]);
  };
  if ('members' in type) return derived('union', 'memberTypes', type.members);
  if ('item' in type) return derived('list', 'itemType', [type.item]);
  return derived(
    'restriction',
    'base',
    [type.base],
    type.facets.map(([name, value]) => xs(name, { value })),
  );
}
