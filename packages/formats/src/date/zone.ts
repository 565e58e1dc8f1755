import { describeValue, expectedFound, refuse } from '@treebind/core';
import { readOffset } from './offsets';

const DAY = 86_400_000;

/** Gives the offset from UTC at an instant. Both are milliseconds. */
export type Zone = (instant: number) => number;

/** Node 20's Intl takes no offset as a zone. */
const FIXED = /^(?:UTC|(?:UTC|GMT)?[-+](?:[01]\d|2[0-3]):[0-5]\d)$/;

export function zoneNamed(name: string): Zone {
  if (FIXED.test(name)) {
    const offset = readOffset(name);
    return () => offset;
  }
  try {
    const { format } = new Intl.DateTimeFormat('en-US', { timeZone: name, timeZoneName: 'longOffset' });
    return (instant) => readOffset(format(instant));
  } catch {
    return refuse('mapping', expectedFound('a zone such as "Europe/Berlin" or "+05:30"', describeValue(name)));
  }
}

/** The first instant at which the zone's clocks show a wall time. Undefined where they skip it. */
export function instantAt(wall: number, zone: Zone): number | undefined {
  return [wall - zone(wall - DAY), wall - zone(wall + DAY)].find((instant) => instant + zone(instant) === wall);
}

/** The first instant of a day whose midnight the clocks skip. Undefined where they skip all of it. */
export function lateStartOfDay(midnight: number, zone: Zone): number | undefined {
  const instant = midnight - zone(midnight - DAY);
  return instant + zone(instant) < midnight + DAY ? instant : undefined;
}
