import type { Run } from './run';

/** The objects that hold the one being written, kept to catch a cycle. */
export class Ancestors {
  private readonly run: Run;
  private readonly objects: object[] = [this];
  private readonly levels: number[] = [0];
  private count = 0;

  constructor(run: Run) {
    this.run = run;
  }

  push(object: object): void {
    const index = this.count++;
    this.objects[index] = object;
    this.levels[index] = this.run.level;
    // Brent's method: a cycle repeats for ever, so comparing with the ancestor at the last power of two finds it.
    if (index > 1 && this.objects[1 << (31 - Math.clz32(index - 1))] === object) this.failAtFirstRepeat();
  }

  pop(): void {
    this.count--;
  }

  private failAtFirstRepeat(): never {
    const seen = new Map<object, number>();
    for (let index = 0; ; index++) {
      const first = seen.get(this.objects[index]);
      if (first !== undefined)
        this.run.fail('cycle', cycleMessage(this.run.path(first)), undefined, this.levels[index]);
      seen.set(this.objects[index], this.levels[index]);
    }
  }
}

export function cycleMessage(holder: string): string {
  return `expected a tree, found a cycle back to ${holder}`;
}
