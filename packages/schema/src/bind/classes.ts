// A schema as ordinary declarations: a class for each complex type, and the types of its global elements.

import { BINDINGS_VERSION, type Bindings, type Fields, scalars, type TypeNode, type TypeRef } from '@treebind/core';
import { expandedName, XSI_NAMESPACE } from '@treebind/xml';
import { ANY_TYPE } from '../components/built-ins';
import type {
  AttributeUse,
  ComplexType,
  ElementDeclaration,
  Particle,
  Schema,
  SimpleType,
  Type,
} from '../components/components';
import { leavesOf } from '../components/relations';
import type { SourceNode } from '../load/source';
import { classNames, qualifiedTags } from './class-names';
import { type BinderCustomization, conversionOf } from './customization';
import { className, NamePool, propertyName } from './names';
import { type Part, partsOf } from './parts';
import { defaultText, holdsList, orEmpty, primitiveValue, type ValueOptions, valueType } from './simple-types';

/** A property before it has its name. */
interface Member {
  /** Two members with the same source are the same. */
  readonly source: unknown;
  /** Whether its element may lack it by being nil or empty, which a derived type can allow anew. */
  readonly mayLack?: boolean;
  /** What it stands for in XML, by which it keeps its name in a derived type that declares it anew. */
  readonly node: string;
  readonly wishes: readonly string[];
  readonly nodes?: readonly (SourceNode | undefined)[];
  /** `usual` is the namespace that its element need not state. */
  readonly declare: (usual: string | undefined) => Fields;
}

/** The names that an object has anyway, or that would change what it means to JSON or to `await`. */
const RESERVED = [...Object.getOwnPropertyNames(Object.prototype), 'toJSON', 'then'];

const optional = (inner: TypeRef, isOptional = true): TypeRef => (isOptional ? { kind: 'optional', inner } : inner);
const clark = ({ name, namespace }: { name: string; namespace: string }): string => `{${namespace}}${name}`;

function named(members: readonly Member[], inherited: ReadonlyMap<string, Member>): Map<string, Member> {
  const pool = new NamePool([...RESERVED, ...inherited.keys()]);
  const keys = new Map([...inherited].map(([key, { node }]) => [node, key]));
  return new Map(members.map((member) => [keys.get(member.node) ?? pool.claim(...member.wishes), member]));
}

export class ClassBinder {
  readonly names: Map<ComplexType, string>;
  readonly values = new Map<SimpleType, TypeNode>();
  /** The global elements of each type. */
  readonly roots = new Map<Type, ElementDeclaration[]>();
  private readonly schema: Schema;
  private readonly options: ValueOptions;
  private readonly members = new Map<ComplexType, Map<string, Member>>();
  private readonly custom: BinderCustomization | undefined;
  /** The types whose instances say by a property that they are nil, since they have attributes or an `xsi:type` even then. */
  private readonly nilWithAttributes = new Set<Type>();

  /** The types whose text may be left out, since an element of theirs has a default. */
  private readonly defaulted = new Set<Type>();
  /** The types that state their order. Their subtypes must too, or a name that comes back would take its old place. */
  private readonly reordered = new Set<Type | undefined>();
  private readonly qualifiedTags: ReadonlyMap<ComplexType, string>;
  private readonly parents: ReadonlySet<Type | undefined>;

  constructor(schema: Schema, options: ValueOptions, custom?: BinderCustomization) {
    this.custom = custom;
    this.schema = schema;
    this.options = options;
    this.parents = new Set(schema.complexTypes.map(({ base }) => base));
    this.qualifiedTags = qualifiedTags(schema.complexTypes);
    this.names = classNames(schema, custom);
    const elements = [
      ...schema.elements.values(),
      ...schema.complexTypes.flatMap(({ particle }) => (particle ? leavesOf(particle) : [])),
    ];
    for (const element of elements) {
      if (element.kind === 'element' && element.value) this.defaulted.add(element.type);
      if (
        element.kind === 'element' &&
        element.isNillable &&
        element.type.kind === 'complex' &&
        (element.type.attributes.size > 0 || element.type.anyAttribute || this.parents.has(element.type))
      )
        this.nilWithAttributes.add(element.type);
    }
  }

  bindings(): Bindings {
    const { schema, roots } = this;
    const globals = [...schema.elements.values()].filter(({ isAbstract }) => !isAbstract);
    for (const element of globals) roots.set(element.type, [...(roots.get(element.type) ?? []), element]);
    const types = schema.complexTypes.map((type) => [
      this.names.get(type),
      this.declaration(type, type === ANY_TYPE ? [] : (roots.get(type) ?? [])),
    ]);
    // At the root there is no property to say what empty text stands for, so it is kept.
    const rootType = (element: ElementDeclaration): TypeRef => this.elementType(element, element.value && orEmpty);
    const elements = globals.map((element) => [expandedName(element), rootType(element)]);
    return { version: BINDINGS_VERSION, types: Object.fromEntries(types), elements: Object.fromEntries(elements) };
  }

  /** Where a property is declared, the nearest first. */
  nodesOf(type: ComplexType, key: string): readonly (SourceNode | undefined)[] {
    return this.members.get(type)?.get(key)?.nodes ?? [];
  }

  private declaration(type: ComplexType, roots: readonly ElementDeclaration[]): Fields {
    const parent = type.base?.kind === 'complex' && type.base !== ANY_TYPE ? type.base : undefined;
    const inherited = (parent && this.members.get(parent)) ?? new Map<string, Member>();
    const members = parent && this.addsNothing(type, parent) ? inherited : named(this.membersOf(type), inherited);
    this.members.set(type, members);
    const { name: typeName, namespace = type.element?.namespace ?? '' } = type.name ?? {};
    const isKept = (key: string): boolean =>
      members.get(key)?.source === inherited.get(key)?.source &&
      members.get(key)?.mayLack === inherited.get(key)?.mayLack;
    const changed = [...members]
      .filter(([key]) => !isKept(key))
      .map(([key, member]) => [
        key,
        inherited.has(key) ? { ...member.declare(undefined), replace: true } : member.declare(namespace),
      ]);
    const dropped = [...inherited.keys()].filter((key) => !members.has(key)).map((key) => [key, null]);
    const [root] = roots.length === 1 ? roots : roots.filter((element) => element === type.element);
    const isOrdered = [...inherited.keys()].every(isKept) && !this.reordered.has(parent);
    if (!isOrdered) this.reordered.add(type);
    return {
      dynamic: true,
      extends: parent && this.names.get(parent),
      typeName: this.qualifiedTags.get(type),
      xml: {
        namespace,
        typeName: type === ANY_TYPE ? undefined : typeName,
        root: root?.name,
        rootNamespace: root?.namespace,
        namespaces: root && this.prefixesBeside(root),
        order: isOrdered ? undefined : [...members.keys()],
      },
      json: !parent && this.parents.has(type) ? { omitOwnTag: true } : undefined,
      properties: Object.fromEntries([...dropped, ...changed]),
    };
  }

  private addsNothing(type: ComplexType, parent: ComplexType): boolean {
    const hasSameContent =
      type.particle === parent.particle &&
      type.simpleContent === parent.simpleContent &&
      type.isMixed === parent.isMixed;
    const hasSameAttributes =
      type.anyAttribute === parent.anyAttribute &&
      type.attributes.size === parent.attributes.size &&
      [...type.attributes].every(([name, use]) => parent.attributes.get(name) === use);
    return hasSameContent && hasSameAttributes && !this.nilWithAttributes.has(type) && !this.defaulted.has(type);
  }

  /** The root's own namespace is the default one. */
  private prefixesBeside(root: ElementDeclaration): Fields {
    const { [root.namespace]: _, ...others } = this.schema.prefixes;
    return others;
  }

  private membersOf(type: ComplexType): Member[] {
    const lineage = (own: Type | undefined): Type[] =>
      own?.kind === 'complex' && own !== ANY_TYPE ? [own, ...lineage(own.base)] : [];
    const mayBeNil = [type, ...lineage(type)].some((own) => this.nilWithAttributes.has(own));
    const mark = (name: string, scalar: TypeNode): Member => ({
      source: name,
      node: name,
      wishes: [`xsi${className(name)}`],
      declare: () => ({ type: optional(scalar), xml: { as: 'attribute', name, namespace: XSI_NAMESPACE } }),
    });
    const { simpleContent, anyAttribute } = type;
    const content = simpleContent
      ? [this.textMember(type, simpleContent, mayBeNil || lineage(type).some((own) => this.defaulted.has(own)))]
      : (this.custom?.parts.get(type) ?? partsOf(type)).map((part) => this.partMember(part, mayBeNil));
    const others: Member = {
      source: 'others',
      node: 'others',
      wishes: ['otherAttributes'],
      declare: () => ({ type: 'record<string>?', xml: { as: 'attributes' } }),
    };
    return [
      ...content,
      ...[...type.attributes.values()].map((use) => this.attributeMember(use)),
      ...(type === ANY_TYPE ? [mark('type', scalars.qname)] : []),
      ...(mayBeNil ? [mark('nil', scalars.boolean)] : []),
      ...(anyAttribute ? [others] : []),
    ];
  }

  private textMember(holder: ComplexType, type: SimpleType, mayBeAbsent: boolean): Member {
    return {
      source: this.valueType(type),
      mayLack: mayBeAbsent,
      node: 'text',
      wishes: [this.custom?.propertyNames.get(holder) ?? 'value'],
      declare: () => ({ type: optional(this.valueType(type), mayBeAbsent), xml: { as: 'text' } }),
    };
  }

  private attributeMember(use: AttributeUse): Member {
    const nodes = [use.source, use.declaration];
    const key = this.customName(nodes) ?? propertyName(use.name);
    const type = this.valueType(use.type, nodes);
    const isId = this.options.references === 'objects' && use.type.builtIns[0] === 'ID';
    const declare = (): Fields => ({
      type: optional(type, !use.isRequired),
      default: use.isRequired || !use.value ? undefined : primitiveValue(type, use.value.text),
      id: isId ? 'document' : undefined,
      xml: { as: 'attribute', name: use.name, namespace: use.namespace || undefined },
    });
    return { source: use, nodes, node: `@${clark(use)}`, wishes: [key, `${key}Attribute`], declare };
  }

  private partMember(part: Part, mayBeNil: boolean): Member {
    const { elements, wildcards, takesText, isList, isRequired, source } = part;
    const isPlain = elements.length === 1 && wildcards.length === 0 && !takesText && !part.isWhole;
    const declare = (usual: string | undefined): Fields => {
      const pool = new NamePool([]);
      const options = (): Fields =>
        Object.fromEntries(
          elements.map((element) => [pool.claim(element.name), this.elementProperty(element, undefined)]),
        );
      const { type, xml } = isPlain
        ? this.elementProperty(elements[0], usual)
        : {
            type: {
              kind: 'choice',
              options: options(),
              settings: { text: takesText, any: wildcards.length > 0 ? 'skip' : undefined },
            } as TypeNode,
            xml: {},
          };
      return isList
        ? { type: { kind: 'array', item: type }, default: [], xml }
        : { type: optional(type, !isRequired || mayBeNil), xml };
    };
    const particle = 'term' in source ? (source as Particle) : undefined;
    const nodes = [particle?.source, particle?.term.kind === 'element' ? particle.term.source : undefined];
    const key = this.customName(nodes) ?? propertyName(part.name);
    return {
      source,
      nodes,
      mayLack: mayBeNil && isRequired && !isList,
      node: isPlain
        ? clark(elements[0])
        : part.isWhole
          ? 'content'
          : `choice ${elements.map(clark)} ${wildcards.length > 0}`,
      wishes: [key, `${key}Element`],
      declare,
    };
  }

  private elementProperty(element: ElementDeclaration, usual: string | undefined): { type: TypeRef; xml: Fields } {
    const simple = element.type.kind === 'simple' ? element.type : undefined;
    return {
      type: this.elementType(element),
      xml: {
        name: element.name,
        namespace: element.namespace === usual ? undefined : element.namespace,
        list: simple && holdsList(this.valueType(simple)) ? true : undefined,
        default: simple && element.value && defaultText(simple, element.value),
      },
    };
  }

  private elementType({ type, isNillable, source }: ElementDeclaration, widen = (node: TypeNode) => node): TypeRef {
    const inner: TypeNode =
      type.kind === 'simple'
        ? widen(this.valueType(type, [source]))
        : { kind: 'named', name: this.names.get(type) as string };
    return isNillable && !this.nilWithAttributes.has(type) ? { kind: 'nullable', inner } : inner;
  }

  private customName(nodes: readonly (SourceNode | undefined)[]): string | undefined {
    return nodes.map((node) => this.custom?.propertyNames.get(node)).find(Boolean);
  }

  /** `nodes` declare the element or the attribute that has the type. */
  private valueType(type: SimpleType, nodes: readonly (SourceNode | undefined)[] = []): TypeNode {
    const converted = this.custom && conversionOf(type, nodes, this.custom);
    if (converted) return type.item ? { kind: 'array', item: converted } : converted;
    const node = this.values.get(type) ?? valueType(type, this.options);
    this.values.set(type, node);
    return node;
  }
}
