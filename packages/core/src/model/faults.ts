import { BindingError } from '../issues/binding-error';
import type { Issue } from '../issues/issue';
import type { Place } from './shape';

/** Collects the faults of a mapping, so that they are reported together. */
export class Faults {
  private readonly issues = new Map<string, Issue>();

  add(place: Place, message: string): void {
    // A subclass meets its parent's faults again.
    this.issues.set(`${place.path} ${message}`, { code: 'mapping', message, ...place });
  }

  /** A reporter for one place. */
  at(place: Place): (message: string) => void {
    return (message) => this.add(place, message);
  }

  throwIfAny(): void {
    if (this.issues.size > 0) throw new BindingError([...this.issues.values()]);
  }
}
