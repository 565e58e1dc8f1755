import type { Style } from './style';

interface Field {
  readonly space: string;
  readonly name: string;
  /** With the white space around it. */
  readonly equals: string;
  /** With its quotes. */
  literal: string;
}

const FIELD = /([ \t\r\n]+)([^ \t\r\n=]+)([ \t\r\n]*=[ \t\r\n]*)("[^"]*"|'[^']*')/gy;

/** A well-formed start tag, which changes only where it is told to. */
export class StartTag {
  name: string;
  private readonly fields: Field[];
  private readonly byName = new Map<string, Field>();
  /** The new fields that follow a field, or the name. */
  private readonly added = new Map<Field | undefined, Field[]>();
  private readonly anchors = new Map<Field, Field | undefined>();
  private order: ReadonlySet<string> = new Set();
  private readonly ending: string;
  private readonly style: Style;

  constructor(raw: string, style: Style) {
    let at = raw.search(/[ \t\r\n/>]/);
    this.name = raw.slice(1, at);
    this.fields = Array.from(raw.slice(at).matchAll(FIELD), ([whole, space, name, equals, literal]) => {
      at += whole.length;
      return { space, name, equals, literal };
    });
    for (const field of this.fields) this.byName.set(field.name, field);
    this.ending = raw.slice(at);
    this.style = style;
  }

  has(name: string): boolean {
    return this.byName.has(name);
  }

  /** A new attribute follows `after`. Without that, it comes last. */
  set(name: string, value: string, after?: string): void {
    const known = this.byName.get(name);
    if (known) {
      known.literal = this.style.attribute(value, known.literal[0]);
      return;
    }
    const previous = this.byName.get(after ?? '') ?? this.fields.at(-1);
    const anchor = previous && this.anchors.has(previous) ? this.anchors.get(previous) : previous;
    // The first attribute often shares the line of the name where the others have their own.
    const model = anchor === this.fields[0] ? (this.fields[1] ?? anchor) : anchor;
    const literal = this.style.attribute(value, anchor?.literal[0] ?? this.style.quote);
    const field = { space: model?.space ?? ' ', name, equals: '=', literal };
    this.byName.set(name, field);
    this.anchors.set(field, anchor);
    if (!this.added.get(anchor)?.push(field)) this.added.set(anchor, [field]);
  }

  remove(name: string): void {
    this.byName.delete(name);
  }

  /** Has these attributes change places to stand in this order. The white space stays where it is. */
  arrange(names: readonly string[]): void {
    this.order = new Set(names.filter((name) => this.has(name)));
  }

  spell(hasContent: boolean): string {
    const arranged = this.order.values();
    const fields = [undefined, ...this.fields]
      .flatMap((field) => [
        ...(field && this.byName.get(field.name) === field ? [field] : []),
        ...(this.added.get(field) ?? []),
      ])
      .map((field) => {
        const { name, equals, literal } = this.order.has(field.name)
          ? (this.byName.get(arranged.next().value as string) as Field)
          : field;
        return field.space + name + equals + literal;
      });
    return `<${this.name}${fields.join('')}${hasContent && this.ending.endsWith('/>') ? '>' : this.ending}`;
  }
}
