// Turns a declaration into a decorator that works under both the standard and the legacy protocol.
import { refuse } from '../issues/binding-error';
import { type Class, type Infer, isTypeLike, type TypeLike } from '../types/type';
import type { Agreement } from './agreement';
import type { ClassSettings } from './declaration';
import { define } from './define';
import type { PropertyDeclaration } from './property-settings';
import { type Access, entriesToExtend, registry } from './registry';

type MemberContext<Field> =
  | ClassFieldDecoratorContext<never, Field>
  | ClassAccessorDecoratorContext<never, Field>
  | ClassGetterDecoratorContext<never, Field>
  | ClassSetterDecoratorContext<never, Field>;

/** A decorator of a field or accessor whose type agrees with `T`. Legacy decorators cannot see a private field's type. */
export interface TypedDecorator<T> {
  <Holder extends object, Key extends string>(
    prototype: Holder,
    key: Key & (Key extends keyof Holder ? Agreement<T, Holder[Key]> : unknown),
    descriptor?: unknown,
  ): void;
  <Field>(value: unknown, context: MemberContext<Field> & Agreement<T, Field>): void;
}

/** A decorator of a field or accessor of any type. */
export type MemberDecorator = (
  target: unknown,
  context: string | { readonly kind: 'field' | 'accessor' | 'getter' | 'setter' },
  descriptor?: unknown,
) => void;

export type TypeDecorator = (target: Class, context?: unknown) => void;

/** Makes a decorator from a type and settings. Without a type, the field's initial value gives it. */
export interface MemberDecoratorFactory<Settings> {
  <X extends TypeLike>(type: X, settings?: Settings): TypedDecorator<Infer<X>>;
  (settings?: Settings): MemberDecorator;
}

interface StandardContext {
  readonly kind: string;
  readonly name: string | symbol;
  readonly static: boolean;
  readonly private: boolean;
  readonly access: Access;
  readonly metadata?: object;
}

export function memberDecoratorFactory<Settings>(
  toDeclaration: (settings: Settings | undefined) => PropertyDeclaration,
): MemberDecoratorFactory<Settings> {
  return ((...args: [unknown?, Settings?]) => {
    const [first, second] = args;
    // A class from a circular import is undefined here. It is kept, so that the model can say so.
    const hasType = isTypeLike(first) || typeof first === 'string' || (args.length > 0 && first === undefined);
    return memberDecorator(
      hasType ? { ...toDeclaration(second), type: first as TypeLike } : toDeclaration(first as Settings),
    );
  }) as MemberDecoratorFactory<Settings>;
}

export function memberDecorator(property: PropertyDeclaration): MemberDecorator {
  const serial = registry.serial++;
  return (target, context) => {
    if (typeof context === 'object') declareStandard(context as StandardContext, property, serial);
    else {
      checkMember(context, typeof target === 'function');
      define.unchecked((target as object).constructor as Class, { properties: { [context]: property } });
    }
  };
}

export function typeDecorator(settings: ClassSettings): TypeDecorator {
  return (target) => {
    define.unchecked(target, settings);
  };
}

function declareStandard(context: StandardContext, property: PropertyDeclaration, serial: number): void {
  const { name, metadata } = context;
  checkMember(name, context.static || context.kind === 'method');
  if (!metadata)
    refuse(
      'mapping',
      'the compiler gave the decorator no metadata; it takes TypeScript 5.2 or decorators of version 2023-05',
    );
  const entries = entriesToExtend(metadata);
  const entry = {
    declaration: { properties: { [name]: property } },
    access: context.private ? context.access : undefined,
  };
  if (context.kind !== 'field') {
    entries.push({ ...entry, accessorSerial: serial });
    return;
  }
  // Accessors are decorated before all fields. Decorators are created in source order, which restores it.
  let at = entries.length;
  while (at > 0 && (entries[at - 1].accessorSerial ?? -1) > serial) at--;
  entries.splice(at, 0, entry);
}

function checkMember(name: unknown, isOtherKind: boolean): asserts name is string {
  if (typeof name !== 'string' || isOtherKind) {
    refuse(
      'mapping',
      `${String(name)} cannot be mapped: only fields and accessors of instances can, and only with string names`,
    );
  }
}
