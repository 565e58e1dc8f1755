// The last step of reading an object in any format: from the values that were found to the instance.
import {
  describeValue,
  type Fields,
  holdsReferences,
  INVALID,
  type Invalid,
  linksOf,
  type ObjectShape,
  type Run,
} from '@treebind/core';
import { constraintsOf, passInward } from '@treebind/validator';
import { hasUnmarshalEvents, notifyUnmarshal } from './events';
import { fieldsOf, flattenedShape } from './flatten';
import { inverseFiller } from './inverse';
import { type Absence, assign, CLEARED, fallbackOf, type Part, reportMissing, settle, type Values } from './parts';

export class Assembler {
  private readonly shape: ObjectShape;
  private readonly parts: readonly Part[];
  /** The parts whose values must be worked out before an instance is made. */
  private readonly prepared: readonly Part[];
  private readonly first: number;
  private readonly end: number;
  /** Whether the instance must exist while its content is read, since something in it is told its parent. */
  private readonly isEager: boolean;
  /** Set where an object that has all its values needs no more than to be given them. */
  private readonly keys: readonly string[] | undefined;
  private spare: Values | undefined = undefined;
  private uses = 0;

  /** `absences` has an item for each field, undefined for those that the format does not read. */
  constructor(shape: ObjectShape, absences: readonly (Absence | undefined)[], first = 0) {
    let next = first;
    this.shape = shape;
    this.parts = shape.properties.map((property): Part => {
      const index = next++;
      const inner = flattenedShape(property);
      const nested = inner && { assembler: new Assembler(inner, absences, next), pass: passInward(property.shape) };
      if (inner) next += fieldsOf(inner).length;
      const argument = shape.creation?.args.indexOf(property.key) ?? -1;
      const [refers, fillInverse] = [
        !shape.isBox && holdsReferences(property.shape),
        shape.creation && !shape.class ? undefined : inverseFiller(property),
      ];
      const absence = nested && property.reads ? { label: 'its content' } : absences[index];
      return {
        property,
        index,
        absence,
        argument,
        isSpecial: argument >= 0 || refers || fillInverse !== undefined,
        refers,
        checkInitial: constraintsOf(property.shape),
        fillInverse,
        nested,
      };
    });
    this.prepared = this.parts.filter(
      ({ nested, absence, argument }) => absence && (nested || absence.overrides || argument >= 0),
    );
    this.first = first;
    this.end = next;
    this.isEager = shape.class !== undefined && hasUnmarshalEvents(shape);
    const isPlain =
      !this.isEager &&
      !shape.idSpace &&
      this.parts.every(({ isSpecial, nested, property }) => !isSpecial && !nested && !property.set);
    this.keys = isPlain ? this.parts.map(({ property }) => property.key) : undefined;
  }

  /** An empty place for each field. Garbage makes the collector copy all that was read so far, so one array serves many objects. */
  takeValues(): Values {
    const values = this.spare ?? new Array<unknown>(this.end).fill(undefined);
    this.spare = undefined;
    return values;
  }

  /** Finishes an object, and takes back what `takeValues` gave. */
  complete(values: Values, run: Run, offset: number, begun: object | Invalid | undefined): object | Invalid {
    const object =
      begun === undefined && this.keys !== undefined && run.listener === undefined && isFull(values)
        ? this.fillPlainly(this.keys, values, run, offset)
        : this.finish(values, run, offset, begun);
    for (let index = 0; index < values.length; index++) values[index] = undefined;
    // Each store of a new value into an array that has grown old is work for the collector too.
    if (++this.uses < 64) this.spare = values;
    else this.uses = 0;
    return object;
  }

  /** Starts an object. What it gives goes to `finish`. */
  begin(run: Run, offset: number): object | Invalid | undefined {
    return this.isEager || run.listener !== undefined ? this.beginWatched(run, offset) : undefined;
  }

  finish(values: Values, run: Run, offset: number, begun: object | Invalid | undefined): object | Invalid {
    if (this.isEager || run.listener !== undefined) return this.finishWatched(values, run, offset, begun);
    if (!this.prepare(values, run, offset)) return INVALID;
    return this.fill(this.create(values, run, offset), values, run, offset);
  }

  private fillPlainly(keys: readonly string[], values: Values, run: Run, offset: number): object | Invalid {
    const target = this.create(values, run, offset);
    if (target === INVALID) return INVALID;
    let at = 0;
    try {
      for (; at < keys.length; at++) (target as Fields)[keys[at]] = values[at];
    } catch (error) {
      return failToSet(keys[at], error, run, offset);
    }
    return target;
  }

  private beginWatched(run: Run, offset: number): object | Invalid | undefined {
    if (this.shape.class === undefined || run.holdsBack()) return undefined;
    const target = this.shape.creation?.args.length ? undefined : this.create([], run, offset);
    if (typeof target === 'object') notifyUnmarshal('beforeUnmarshal', target, run, offset);
    run.parents.push(typeof target === 'object' ? target : undefined);
    return target;
  }

  private finishWatched(
    values: Values,
    run: Run,
    offset: number,
    begun: object | Invalid | undefined,
  ): object | Invalid {
    const notifies = this.shape.class !== undefined && !run.inTrial;
    const isReady = this.prepare(values, run, offset);
    if (notifies) run.parents.pop();
    if (!isReady) return INVALID;
    const target = begun ?? this.create(values, run, offset);
    if (notifies && begun === undefined && target !== INVALID) notifyUnmarshal('beforeUnmarshal', target, run, offset);
    const result = this.fill(target, values, run, offset);
    if (notifies && result !== INVALID) notifyUnmarshal('afterUnmarshal', result, run, offset);
    return result;
  }

  /** Tells whether there is enough to call the creator with. */
  private prepare(values: Values, run: Run, offset: number): boolean {
    let isReady = true;
    for (let at = 0; at < this.prepared.length; at++) {
      const part = this.prepared[at];
      const { property, index, absence, argument, nested } = part;
      if (!nested && argument < 0 && values[index] !== undefined) continue;
      const isNeeded = argument >= 0 && argument < (this.shape.creation?.arity ?? 0);
      run.enter(property.step);
      if (nested) values[index] = nested.assembler.flattened(part, values, run, offset);
      else if (values[index] === undefined && property.required && (absence?.overrides || isNeeded))
        values[index] = fallbackOf(part, run, offset);
      if (
        isNeeded &&
        values[index] === undefined &&
        (property.required || property.shape.kind === 'unknown') &&
        run.validates
      )
        values[index] = reportMissing(part, run, offset);
      if (argument >= 0 && part.refers && !run.inTrial && linksOf(run).awaits(values[index])) {
        values[index] = run.report(
          'reference',
          'a creator can take a reference only to an object that is complete before it',
          offset,
        );
      }
      run.leave();
      if (argument >= 0 && values[index] === INVALID && (isNeeded || run.failed)) isReady = false;
    }
    return isReady;
  }

  /** The value of a flattened property. One that may be absent is so unless the document has one of its fields. */
  private flattened({ property: { shape }, nested }: Part, values: Values, run: Run, offset: number): unknown {
    if (shape.kind === 'maybe' && values.slice(this.first, this.end).every((value) => value === undefined))
      return shape.optional ? undefined : null;
    const value = nested?.pass(this.finish(values, run, offset, this.begin(run, offset)), run, offset);
    return value === undefined ? CLEARED : value;
  }

  private create(values: Values, run: Run, offset: number): object | Invalid {
    const { class: owner, creation, name } = this.shape;
    if (owner === undefined) return (creation?.create([], run) ?? {}) as object;
    try {
      if (creation === undefined) return new (owner as new () => object)();
      const args: unknown[] = creation.args.map(() => undefined);
      for (const { argument, index } of this.prepared)
        if (argument >= 0 && typeof values[index] !== 'symbol') args[argument] = values[index];
      const made = creation.create(args, run);
      return made instanceof owner
        ? (made as object)
        : run.report('callback', `the creator of ${name} gave ${describeValue(made)}`, offset);
    } catch (error) {
      return run.threw(`the ${creation ? 'creator' : 'constructor'} of ${name}`, error, offset);
    }
  }

  private fill(target: object | Invalid, values: Values, run: Run, offset: number): object | Invalid {
    if (target === INVALID) return INVALID;
    const { parts } = this;
    let whole = true;
    let at = 0;
    try {
      for (; at < parts.length; at++) {
        const part = parts[at];
        const value = values[part.index];
        if (value !== undefined && typeof value !== 'symbol' && !part.isSpecial) assign(target, part.property, value);
        else if (!settle(target, part, value, run, offset)) whole = false;
      }
    } catch (error) {
      return failToSet(parts[at].property.key, error, run, offset);
    }
    if (this.shape.idSpace !== undefined) linksOf(run).register(this.shape, target, offset);
    return whole || !run.failed ? target : INVALID;
  }
}

function isFull(values: Values): boolean {
  for (let at = 0; at < values.length; at++)
    if (values[at] === undefined || typeof values[at] === 'symbol') return false;
  return true;
}

function failToSet(key: string, error: unknown, run: Run, offset: number): Invalid {
  run.enter(key);
  run.threw('setting the property', error, offset);
  run.leave();
  return INVALID;
}
