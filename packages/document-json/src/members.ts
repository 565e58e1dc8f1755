import { quote, type Run } from '@treebind/core';
import type { JsonOutput } from '@treebind/json';

/** Writes one value. */
export type Emit = () => void;

/** The members of a JSON object, gathered before any is written: elements of one name share a key wherever they stand. */
export class Members {
  private readonly run: Run;
  private readonly all = new Map<string, Emit | Emit[]>();

  constructor(run: Run) {
    this.run = run;
  }

  get isEmpty(): boolean {
    return this.all.size === 0;
  }

  set(key: string, emit: Emit): void {
    if (this.all.has(key)) this.refuse(key);
    else this.all.set(key, emit);
  }

  list(key: string): Emit[] {
    const items = this.all.get(key) ?? [];
    this.all.set(key, items);
    return Array.isArray(items) ? items : this.refuse(key);
  }

  append(key: string, emit: Emit): void {
    this.list(key).push(emit);
  }

  /** `bare` writes the only member's value in place of the object. */
  write(output: JsonOutput, bare: boolean): void {
    const [only] = this.all.values();
    if (bare && only) {
      writeMember(only, output);
      return;
    }
    output.beginObject();
    for (const [key, member] of this.all) {
      output.key(key);
      writeMember(member, output);
    }
    output.endObject();
  }

  private refuse(key: string): Emit[] {
    this.run.report('duplicate', `two nodes would both have the key ${quote(key)}`);
    return [];
  }
}

function writeMember(member: Emit | Emit[], output: JsonOutput): void {
  if (!Array.isArray(member)) {
    member();
    return;
  }
  output.beginArray();
  for (const emit of member) {
    output.item();
    emit();
  }
  output.endArray();
}
