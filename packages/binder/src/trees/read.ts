// Reads one element of a document, and notes which property takes each element and attribute in it.
import { formatPath, type Model, type Run, type Shape } from '@treebind/core';
import { expandedName, readXml, type XmlReadOptions, XmlScanner } from '@treebind/xml';
import type { Element, Note } from './nodes';
import type { Tree } from './parse';
import { roleOf } from './roles';

/** Its members are private to the language, so that they cannot clash with those of whichever class it extends. */
function noting(Base: typeof XmlScanner) {
  return class extends Base {
    #elements: readonly Element[] = [];
    #first = 0;
    /** A start tag is noted at the next move. By then the codecs have entered its path, and have taken its attributes. */
    #isStarting = false;

    enter({ elements, dtd }: Tree, part: Element): this {
      const scope = (part.parent as Element).scope;
      const namespaces: [string, string][] = [];
      for (const prefix in scope) namespaces.push([prefix, scope[prefix] as string]);
      this.inherit(namespaces);
      this.#elements = elements;
      this.#first = part.serial;
      this.dtd = dtd;
      return this;
    }

    override next(): ReturnType<XmlScanner['next']> {
      if (this.#isStarting) this.#note();
      return super.next();
    }

    override content(): boolean {
      if (this.#isStarting) this.#note();
      return super.content();
    }

    protected override passSpace(): void {
      if (this.#isStarting) this.#note();
      super.passSpace();
    }

    /** The rest of the document is checked already. */
    override finish(): void {
      this.release();
    }

    protected override startTag(): 'start' {
      super.startTag();
      this.#isStarting = true;
      return 'start';
    }

    override moveTo(mark: Parameters<XmlScanner['moveTo']>[0]): void {
      this.#isStarting = false;
      super.moveTo(mark);
    }

    #note(): void {
      const note: Note = { role: roleOf(this.run.path()) };
      for (const attribute of this.attributes.items.slice(0, this.attributes.count)) {
        if (attribute.step === undefined) continue;
        note.attributes ??= new Map();
        note.attributes.set(expandedName(attribute), { role: note.role + formatPath([attribute.step]).slice(1) });
      }
      this.#elements[this.#first + this.serial - 1].note = note;
      this.#isStarting = false;
    }
  };
}

const kinds = new Map<typeof XmlScanner, ReturnType<typeof noting>>();

export function readPart(
  model: Model,
  tree: Tree,
  part: Element,
  shape: Shape | undefined,
  options: XmlReadOptions,
): unknown {
  const hasLines = part.offset >= 0;
  // A scanner copies its text, so it gets only the part: with the whole, many parts would take quadratic time.
  const text = hasLines ? part.raw.replace(/\r\n?/g, '\n') : part.raw;
  return readXml(model, text, shape, options, hasLines, (_: unknown, run: Run, Base = XmlScanner) => {
    const Kind = kinds.get(Base) ?? noting(Base);
    kinds.set(Base, Kind);
    run.turnTo(text, tree.locate(Math.max(part.offset, 0)));
    return new Kind(text, run).enter(tree, part);
  });
}
