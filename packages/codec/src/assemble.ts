// The last step of reading an object in any format: from the values that were found to the instance.
import {
  describeShape,
  describeValue,
  type Fields,
  holdsReferences,
  INVALID,
  type Invalid,
  isLayer,
  isPlainObject,
  linksOf,
  type ObjectShape,
  type Property,
  type Run,
  type Shape,
} from '@treebind/core';
import { inward, type Passage } from '@treebind/validator';
import { hasUnmarshalEvents, notifyUnmarshal } from './events';
import { fieldsOf, flattenedShape } from './flatten';
import { inverseFiller } from './inverse';

/** Stands for a null that clears an optional property, as opposed to an absent one. */
export const CLEARED: unique symbol = Symbol('cleared');

/** One place for each field. An absent field's is undefined. */
export type Values = unknown[];

/** What a format makes of a field that a document leaves out. */
export interface Absence {
  /** Names what is missing, such as `the key "id"`. */
  readonly label: string;
  /** Gives the value of a required property, where its absence means something. */
  readonly fallback?: (run: Run, offset: number) => unknown;
  /** Whether that value goes before an initial one. */
  readonly overrides?: boolean;
}

interface Part {
  readonly property: Property;
  readonly index: number;
  readonly absence: Absence | undefined;
  /** Its position among the creator's arguments, or -1. */
  readonly argument: number;
  /** Whether more than an assignment is to be done with a value. */
  readonly isSpecial: boolean;
  readonly refers: boolean;
  readonly fillInverse: ((holder: object, value: unknown) => void) | undefined;
  readonly nested: { readonly assembler: Assembler; readonly pass: Passage } | undefined;
}

export class Assembler {
  private readonly shape: ObjectShape;
  private readonly parts: readonly Part[];
  /** The parts whose values must be worked out before an instance is made. */
  private readonly prepared: readonly Part[];
  private readonly first: number;
  private readonly end: number;
  /** Whether the instance must exist while its content is read, since something in it is told its parent. */
  private readonly isEager: boolean;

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
      const [refers, fillInverse] = [!shape.isBox && holdsReferences(property.shape), inverseFiller(property)];
      const absence = nested && property.reads ? { label: 'its content' } : absences[index];
      return {
        property,
        index,
        absence,
        argument,
        isSpecial: argument >= 0 || refers || fillInverse !== undefined,
        refers,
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
    if (owner === undefined) return {};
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
      run.enter(parts[at].property.key);
      run.threw('setting the property', error, offset);
      run.leave();
      return INVALID;
    }
    if (this.shape.idSpace !== undefined) linksOf(run).register(this.shape, target, offset);
    return whole || !run.failed ? target : INVALID;
  }
}

/** Deals with all but a plain value. Tells whether the property is in order. */
function settle(target: object, part: Part, value: unknown, run: Run, offset: number): boolean {
  const { property, argument, absence } = part;
  if (value === INVALID) return false;
  if (value === CLEARED) {
    if (argument < 0 && (property.get || (target as Fields)[property.key] !== undefined))
      assign(target, property, undefined);
    return true;
  }
  if (value !== undefined) {
    const put = (resolved: unknown): void => {
      if (resolved === INVALID) {
        if (isPlainObject(target)) delete target[property.key];
        return;
      }
      if (argument < 0) assign(target, property, resolved);
      part.fillInverse?.(target, resolved);
    };
    // A plain object holds what it awaits meanwhile, so that an adapter that is given it can be told.
    if (part.refers && isPlainObject(target)) assign(target, property, value);
    if (part.refers) linksOf(run).whenResolved(value, put);
    else put(value);
    return true;
  }
  if (
    !absence ||
    !property.required ||
    (property.get ? property.get(target) : (target as Fields)[property.key]) !== undefined
  )
    return true;
  // What a creator did with its default cannot be seen where nothing gives the value back.
  if (argument >= 0 && !property.writes) return true;
  run.enter(property.step);
  let fallback = argument < 0 ? fallbackOf(part, run, offset) : undefined;
  if (fallback === undefined && run.validates) fallback = reportMissing(part, run, offset);
  run.leave();
  if (fallback !== undefined && fallback !== INVALID) assign(target, property, fallback);
  return fallback !== INVALID;
}

/** Where null is left out on writing, absence means null. */
function fallbackOf({ property: { shape, omitsNull }, absence }: Part, run: Run, offset: number): unknown {
  return omitsNull && shape.kind === 'maybe' ? null : absence?.fallback?.(run, offset);
}

function reportMissing({ property, absence }: Part, run: Run, offset: number): Invalid {
  const expected = property.shape.kind === 'unknown' ? 'a value' : describeShape(property.shape);
  return run.report('missing', `expected ${expected}, but ${absence?.label} is missing`, offset);
}

function assign(target: object, property: Property, value: unknown): void {
  if (property.set === undefined) (target as Fields)[property.key] = value;
  else property.set(target, value);
}

function passInward(shape: Shape): Passage {
  if (shape.kind === 'maybe') return passInward(shape.inner);
  if (!isLayer(shape)) return (value) => value;
  const [inner, pass] = [passInward(shape.inner), inward(shape)];
  return (value, run, offset) => pass(inner(value, run, offset), run, offset);
}
