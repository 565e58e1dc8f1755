// What customisation files say, whichever their language.
import { javaTypeExpression } from '@treebind/bindings';
import { type Faults, quote, scalars, simpleName, type TypeNode } from '@treebind/core';
import type { BinderCustomization, ComplexType, Part, SourceNode } from '@treebind/schema';
import { isIdentifier } from '../print/code';
import { nodeOf } from '../references';
import { type ClassUnit, foreign, type InterfaceUnit, type TypeUnit } from '../units';
import type { Tag } from './tags';

export class Customizations implements BinderCustomization {
  readonly classNames = new Map<SourceNode | undefined, string>();
  readonly propertyNames = new Map<SourceNode | ComplexType | undefined, string>();
  readonly conversions = new Map<SourceNode | string | undefined, TypeNode>();
  readonly parts = new Map<ComplexType, Part[]>();
  readonly enumerations = new Map<
    SourceNode | undefined,
    { readonly name: string | undefined; readonly members: ReadonlyMap<string, string> }
  >();
  readonly constructors = new Map<ComplexType, string[][]>();
  /** The names of modules, by namespace. */
  readonly modules: Record<string, string> = {};
  /** The conversions and enumerations that are declared, as opposed to found in the schema. */
  readonly named = new Map<TypeNode, TypeUnit>();
  readonly declaredInterfaces: (InterfaceUnit & { readonly tag: Tag })[] = [];
  /** The constructors, to be checked once the properties are known. */
  readonly checks: ((classes: readonly ClassUnit[]) => void)[] = [];

  /** A type that has a meaning of its own here needs no code, unless methods are named. */
  conversion(
    tag: Tag,
    group: string,
    about: { name: string; type: string; parse?: string; print?: string; wire?: TypeNode },
  ): TypeNode {
    const { name, type, parse = 'new', print = 'toString', wire = scalars.token } = about;
    const builtIn = javaTypeExpression(type);
    const isUsual = [parse, print].every((method) => /^(new|toString|valueOf|(javax?|jakarta)\..*)$/.test(method));
    if (builtIn && isUsual) return nodeOf(builtIn);
    if (!print.split('.').every((part) => /^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u.test(part)))
      tag.fault(`expected the name of a method, found ${quote(print)}`);
    const node: TypeNode = { kind: 'adapt', wire, adapter: { marshal: String, unmarshal: String } };
    foreign.set(node, { type, parse, print });
    this.named.set(node, { kind: 'type', name: simpleName(name), group, node });
    return node;
  }

  interfaces(classes: readonly ClassUnit[], faults: Faults): InterfaceUnit[] {
    for (const check of this.checks) check(classes);
    const keysOf = (name: string): readonly string[] | undefined =>
      classes.find((unit) => unit.name === name)?.fields.map(({ key }) => key) ??
      this.declaredInterfaces.find((unit) => unit.name === name)?.keys;
    const holds = (name: string, wanted: string, depth = 0): boolean =>
      depth > 50 ||
      (this.declaredInterfaces.find((unit) => unit.name === name)?.members ?? []).some(
        (own) => own === wanted || holds(own, wanted, depth + 1),
      );
    for (const { name, members, keys, tag } of this.declaredInterfaces) {
      if (!isIdentifier(name) || holds(name, name) || classes.some((unit) => unit.name === name))
        faults.add(tag.place, `the interface ${quote(name)} needs a name of its own, and cannot be its own member`);
      for (const member of members) {
        const lacking = keys.find((key) => !keysOf(member)?.includes(key));
        if (!keysOf(member) || lacking)
          faults.add(
            tag.place,
            keysOf(member)
              ? `${member} has no property ${quote(lacking as string)}`
              : `there is no class or interface ${quote(member)}`,
          );
      }
    }
    return this.declaredInterfaces;
  }
}
