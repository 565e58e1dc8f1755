// The elements of a customisation file. Each keeps track of what was looked at, so that the rest can be warned of.
import { type Faults, inFile, lineLocator, type Place, Run } from '@treebind/core';
import type { SchemaSource } from '@treebind/schema';
import { words, XmlScanner } from '@treebind/xml';

export class Tag {
  readonly name: string;
  readonly namespace: string;
  readonly place: Place;
  readonly children: Tag[] = [];
  readonly prefixes: Readonly<Record<string, string>>;
  private readonly attributes: Map<string, string>;
  private readonly seen = new Set<string | Tag>();
  private readonly faults: Faults;
  private readonly warnings: Faults;

  constructor(scanner: XmlScanner, place: Place, faults: Faults, warnings: Faults) {
    const { items, count } = scanner.attributes;
    this.name = scanner.element;
    this.namespace = scanner.namespace;
    this.place = place;
    this.prefixes = scanner.scope.declared();
    this.attributes = new Map(
      items.slice(0, count).flatMap(({ name, namespace, value }) => (namespace ? [] : [[name, value.trim()]])),
    );
    this.faults = faults;
    this.warnings = warnings;
  }

  get(name: string): string | undefined {
    this.seen.add(name);
    return this.attributes.get(name);
  }

  need(name: string): string {
    return this.get(name) ?? this.fault(`<${this.name}> needs the attribute ${name}`) ?? '';
  }

  list(name: string): string[] {
    return words(this.get(name) ?? '');
  }

  /** For what is so here anyway. */
  accept(...names: string[]): void {
    for (const name of names) this.seen.add(name);
  }

  all(...names: string[]): Tag[] {
    const found = this.children.filter(({ name }) => names.includes(name));
    for (const tag of found) this.seen.add(tag);
    return found;
  }

  fault(message: string): undefined {
    this.faults.add(this.place, message);
  }

  warn(message: string): void {
    this.warnings.add({ ...this.place, path: `${this.name}[${this.place.line}]` }, message);
  }

  warnOfUnused(): void {
    for (const name of this.attributes.keys())
      if (!this.seen.has(name)) this.warn(`the attribute ${name} of <${this.name}> has no meaning here`);
    for (const child of this.children) {
      if (this.seen.has(child)) child.warnOfUnused();
      else child.warn(`<${child.name}> has no meaning here`);
    }
  }
}

export function parseTags({ location: file, content }: SchemaSource, faults: Faults, warnings: Faults): Tag {
  return inFile(file, () => {
    const run = new Run(undefined, { limits: { depth: 64 } });
    const scanner = XmlScanner.open(content, run);
    const locate = lineLocator(run.source);
    const read = (): Tag => {
      const place = locate(scanner.start);
      const tag = new Tag(scanner, { path: scanner.element, file, ...place }, faults, warnings);
      for (let event = scanner.nextTag(); event !== 'end'; event = scanner.nextTag())
        if (event === 'start') tag.children.push(read());
      return tag;
    };
    scanner.toRoot();
    const root = read();
    scanner.finish();
    return root;
  });
}
