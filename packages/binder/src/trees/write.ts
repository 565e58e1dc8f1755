// Writes a value as a tree, and notes which object and which property wrote each element.
import { Ancestors, type Model, type QName, type Scalar, type Shape } from '@treebind/core';
import {
  DATA_NAMESPACE,
  type ExtendPrinter,
  expandedName,
  writeXml,
  type XmlName,
  type XmlPrinter,
  type XmlWriteOptions,
} from '@treebind/xml';
import type { Element, Note, ValueNote } from './nodes';
import { parseTree } from './parse';
import { roleOf } from './roles';

/** The limits on input do not hold for what was just written, and writing has checked its own. */
const NO_LIMITS = { inputSize: Infinity, attributes: Infinity, depth: Infinity };

/** The notes of the elements that stay, in document order, by the options of their call. */
const notesOfCalls = new WeakMap<object, Note[]>();

/** Its members are private to the language, so that they cannot clash with those of whichever class it extends. */
function noting(Base: typeof XmlPrinter): typeof XmlPrinter {
  return class extends Base {
    readonly #notes = notesOfCalls.get(this.run.options) as Note[];
    /** For each open element, the index of its note, and the level of its path. */
    readonly #opened: { readonly index: number; readonly level: number; isPlacing: boolean }[] = [];
    /** The names that were spelled for the value that comes next. */
    #names: Map<string, QName> | undefined;

    override readonly ancestors: Ancestors = new OwnerNoter(this.run, (owner) => {
      this.#note.owner ??= owner;
    });

    get #note(): Note {
      return this.#notes[this.#opened[this.#opened.length - 1].index];
    }

    override start(name: XmlName, wanted?: string): void {
      const [run, opened] = [this.run, this.#opened];
      const path = run.path();
      const parent = opened.at(-1);
      const isItem = parent !== undefined && (wanted !== undefined || (run.level > parent.level && /\d\]$/.test(path)));
      opened.push({ index: this.#notes.length, level: run.level, isPlacing: false });
      // Only a node comes with its own prefix, and all white space in a node is part of its value.
      const isNode = wanted !== undefined;
      this.#notes.push({ role: roleOf(path), isItem, isNode, isPlaced: parent?.isPlacing, keepsSpace: isNode });
      super.start(name, wanted);
    }

    override end(): boolean {
      const stays = super.end();
      const { index } = this.#opened.pop() as { index: number };
      if (!stays) this.#notes.length = index;
      return stays;
    }

    /** Only elements that go by their positions are written after a checkpoint. */
    override checkpoint(): () => void {
      const [restore, count, open] = [super.checkpoint(), this.#notes.length, this.#opened[this.#opened.length - 1]];
      open.isPlacing = true;
      return () => {
        restore();
        this.#notes.length = count;
        open.isPlacing = false;
      };
    }

    override declare(prefix: string, namespace: string): void {
      if (prefix !== '') this.#note.declares = (this.#note.declares ?? new Map()).set(prefix, namespace);
      super.declare(prefix, namespace);
    }

    override qualify(name: QName, isType?: boolean): string {
      const spelled = super.qualify(name, isType);
      this.#names = (this.#names ?? new Map()).set(spelled, { name: name.name, namespace: name.namespace });
      return spelled;
    }

    override attribute(name: XmlName, value: string, wanted?: string): void {
      this.#noteAttribute(name);
      super.attribute(name, value, wanted);
    }

    override lateAttribute(name: XmlName, value: string): void {
      this.#noteAttribute(name);
      super.lateAttribute(name, value);
    }

    override imply(name: XmlName, value: string): void {
      if (name.namespace !== DATA_NAMESPACE) this.#note.where = { name: name.name, namespace: name.namespace, value };
      super.imply(name, value);
    }

    override text(value: string): void {
      this.#noteText();
      super.text(value);
    }

    override cdata(value: string): void {
      this.#noteText();
      super.cdata(value);
    }

    override scalar(scalar: Scalar, value: unknown): void {
      this.#noteText();
      super.scalar(scalar, value);
    }

    override markup(opening: string, text: string, closing: string): void {
      this.#noteText();
      super.markup(opening, text, closing);
    }

    override keepSpace(): void {
      this.#note.keepsSpace = true;
      super.keepSpace();
    }

    override mayDiscard(): void {
      this.#note.isWrapper = true;
      super.mayDiscard();
    }

    override replay(): ReturnType<XmlPrinter['replay']> {
      this.#note.isContested = true;
      return super.replay();
    }

    #noteAttribute(name: XmlName): void {
      this.#note.attributes = (this.#note.attributes ?? new Map()).set(expandedName(name), this.#valueNote());
    }

    #noteText(): void {
      if (!this.#note.text || this.#names) this.#note.text = this.#valueNote();
    }

    #valueNote(): ValueNote {
      const [names, run] = [this.#names, this.run];
      const isOwn = run.level === this.#opened[this.#opened.length - 1].level;
      this.#names = undefined;
      return { role: isOwn ? this.#note.role : roleOf(run.path()), names };
    }
  };
}

class OwnerNoter extends Ancestors {
  private readonly tell: (owner: object) => void;

  constructor(run: XmlPrinter['run'], tell: (owner: object) => void) {
    super(run);
    this.tell = tell;
  }

  override push(object: object): void {
    this.tell(object);
    super.push(object);
  }
}

const kinds = new Map<typeof XmlPrinter, typeof XmlPrinter>();

const extend: ExtendPrinter = (Base) => {
  if (!kinds.has(Base)) kinds.set(Base, noting(Base));
  return kinds.get(Base) as typeof Base;
};

export function writePart(model: Model, value: unknown, shape: Shape | undefined, given: XmlWriteOptions): Element {
  const options = { ...given, fragment: true, indent: undefined, doctype: undefined, schemaLocation: undefined };
  const notes: Note[] = [];
  notesOfCalls.set(options, notes);
  const text = writeXml(model, value, shape, options, undefined, extend).takeText();
  const { elements } = parseTree(text, NO_LIMITS);
  for (const element of elements) {
    element.note = notes[element.serial];
    for (const child of element.children)
      if (child.kind === 'markup') child.note = { role: element.note.text?.role ?? '', isItem: true };
  }
  return elements[0];
}
