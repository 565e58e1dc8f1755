// Content models, as expressions over elements.
import type { ElementDeclaration, Particle, Wildcard } from '../components/components';
import { allows } from '../components/relations';
import { Expressions, type Move as MoveOver, type State as StateOver } from '../counted/expressions';

export type Term = ElementDeclaration | Wildcard;
export type State = StateOver<Term>;
type Move = MoveOver<Term>;

export class ContentModels extends Expressions<Term> {
  private readonly starts = new WeakMap<Particle, State>();

  constructor() {
    super(200_000);
  }

  start(particle: Particle): State {
    const { term, min, max } = particle;
    const inner = (): State =>
      'particles' in term
        ? this.group(
            term.kind,
            term.particles.map((part) => this.start(part)),
          )
        : this.term(term);
    const state = this.starts.get(particle) ?? this.repeat(inner(), min, max);
    this.starts.set(particle, state);
    return state;
  }

  /** Undefined where the element may not come. `name` is expanded. */
  move(state: State, name: string, namespace: string): Move | undefined {
    if (state.moves?.has(name)) return state.moves.get(name);
    return this.advance(
      state,
      name,
      (term) => (term.kind === 'any' ? allows(term, namespace) : term.substitutes.has(name)),
      ({ kind }) => kind === 'element',
    );
  }
}
