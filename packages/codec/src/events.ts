// Tells an instance, and then the call's listener, that it is being written or read.
import {
  type Listener,
  linksOf,
  NOWHERE,
  type ObjectShape,
  type Run,
  reachableShapes,
  type Shape,
} from '@treebind/core';

type Event = keyof Listener;

function handles(shape: Shape, ...events: Event[]): boolean {
  return shape.kind === 'object' && events.some((event) => typeof shape.class?.prototype[event] === 'function');
}

const quiet = new WeakSet<Shape>();

/** Whether an object or anything in it has a method for the events of reading. */
export function hasUnmarshalEvents(shape: ObjectShape): boolean {
  const shapes = reachableShapes(shape, (inner) => quiet.has(inner));
  if (shapes.some((inner) => handles(inner, 'beforeUnmarshal', 'afterUnmarshal'))) return true;
  for (const inner of shapes) quiet.add(inner);
  return false;
}

export function notifyUnmarshal(
  event: 'beforeUnmarshal' | 'afterUnmarshal',
  object: object,
  run: Run,
  offset: number,
): void {
  notify(event, object, [run.parents.at(-1), run.callWith([])], run, offset);
}

/** Whether `beforeWriting` and `afterWriting` have work to do in a call without a listener. */
export function isWatched(shape: ObjectShape): boolean {
  return shape.idSpace !== undefined || handles(shape, 'beforeMarshal', 'afterMarshal');
}

export function beforeWriting(shape: ObjectShape, object: object, run: Run): void {
  if (shape.class && run.format) notify('beforeMarshal', object, [run.callWith([])], run, NOWHERE);
  if (shape.idSpace) linksOf(run).register(shape, object, NOWHERE);
}

export function afterWriting(shape: ObjectShape, object: object, run: Run): void {
  if (shape.class && run.format) notify('afterMarshal', object, [run.callWith([])], run, NOWHERE);
}

function notify(event: Event, object: object, args: readonly unknown[], run: Run, offset: number): void {
  const call = (receiver: unknown, all: readonly unknown[]): void => {
    const method = (receiver as Record<Event, unknown> | undefined)?.[event];
    if (typeof method === 'function') method.apply(receiver, all);
  };
  try {
    call(object, args);
    call(run.listener, [object, ...args]);
  } catch (error) {
    run.threw(event, error, offset);
  }
}
