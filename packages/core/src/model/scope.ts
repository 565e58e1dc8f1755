import type { ValueConventions } from '../declare/conventions';
import type { MomentForm } from '../scalars/moments';
import type { TypeLike } from '../types/type';
import type { Shape } from './shape';

/** What a class or a property says about the values in it, down to the next object. */
export interface Spelling extends Pick<ValueConventions, 'bytes' | 'dates'> {
  readonly form?: MomentForm;
  readonly mimeType?: string;
  readonly inline?: boolean;
}

/** What a type means depends on where it stands: in which use of a generic class, and under which spelling. */
export class Scope {
  /** What `t.param` stands for. */
  readonly parameters: readonly Shape[];
  /** The same as the user wrote them. */
  readonly typeArguments: readonly TypeLike[];
  readonly spelling: Spelling;
  /** This scope without its spelling. */
  readonly plain: Scope;
  readonly shapes = new WeakMap<object, Shape>();
  private readonly narrower = new WeakMap<Shape, Scope>();

  constructor(
    parameters: readonly Shape[] = [],
    typeArguments: readonly TypeLike[] = [],
    spelling: Spelling = {},
    plain?: Scope,
  ) {
    this.parameters = parameters;
    this.typeArguments = typeArguments;
    this.spelling = spelling;
    this.plain = plain ?? this;
  }

  /** The same arguments give the same scope, so that a generic class can refer to itself. */
  withArgument(parameter: Shape, typeArgument: TypeLike): Scope {
    const scope =
      this.narrower.get(parameter) ?? new Scope([...this.parameters, parameter], [...this.typeArguments, typeArgument]);
    this.narrower.set(parameter, scope);
    return scope;
  }

  withSpelling(spelling: Spelling): Scope {
    return Object.values(spelling).every((value) => value === undefined)
      ? this
      : new Scope(this.parameters, this.typeArguments, spelling, this.plain);
  }
}
