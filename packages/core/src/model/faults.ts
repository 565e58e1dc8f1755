import { BindingError } from '../issues/binding-error';
import type { Issue } from '../issues/issue';
import { describeThrown } from '../issues/messages';
import type { Place } from './shape';

export type Report = (message: string) => void;

/** Collects the faults of a mapping, so that they are reported together. */
export class Faults {
  private readonly issues = new Map<string, Issue>();

  add(place: Place, message: string): void {
    // A subclass meets its parent's faults again.
    this.issues.set(`${place.path} ${message}`, { code: 'mapping', message, ...place });
  }

  /** A reporter for one place. */
  at(place: Place): Report {
    return (message) => this.add(place, message);
  }

  /** Calls the user's code. What it throws is a fault, and the result is then undefined. */
  guard<T>(place: Place, who: string, call: () => T): T | undefined {
    try {
      return call();
    } catch (error) {
      this.add(place, `${who && `${who} threw: `}${describeThrown(error)}`);
      return undefined;
    }
  }

  get all(): Issue[] {
    return [...this.issues.values()];
  }

  throwIfAny(): void {
    if (this.issues.size > 0) throw new BindingError(this.all);
  }
}
