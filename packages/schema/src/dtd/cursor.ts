// Moves through a DTD and its parameter entities as through one text, and knows the file and the line that it is at.
import {
  BindingError,
  type Input,
  LOCAL_NAME,
  lineLocator,
  type Origin,
  type Position,
  Run,
  shorten,
  suggest,
} from '@treebind/core';
import { Cursor, documentText, END, type Expansion, type ExternalId } from '@treebind/xml';
import { refuseAt } from './declarations';

/** Gives an external entity. `location` is as it is written, and `base` is that of the file that declares it. */
export type EntityResolver = (request: {
  location?: string;
  publicId?: string;
  base: string;
}) => { location: string; content: Input } | undefined;

type ParameterEntity = { readonly text: string } | (ExternalId & { readonly base: string });

interface DtdFile {
  readonly location: string;
  readonly text: string;
  readonly locate: (offset: number) => Position;
}

export const MAX_DEPTH = 100;
const MAX_EXPANSION = 10_000_000;
const PARAMETER_REFERENCE = /* @__PURE__ */ new RegExp(`%${LOCAL_NAME}`, 'uy');
const TEXT_DECLARATION =
  /^<\?xml(?:\s+version\s*=\s*(["'])1\.\d+\1)?(?:\s+encoding\s*=\s*(["'])[A-Za-z][\w.-]*\2)?\s*\?>/;

export class DtdCursor extends Cursor {
  readonly parameters = new Map<string, ParameterEntity>();
  private readonly resolve: EntityResolver;
  private readonly loaded = new Map<ParameterEntity, DtdFile>();
  /** The file that each external entity is read from. That of the DTD itself has no expansion. */
  private readonly files = new Map<Expansion | undefined, DtdFile>();
  private expands = true;

  constructor(content: Input, location: string, resolve: EntityResolver) {
    const file = decodeFile(content, location);
    super(file.text, new Run(undefined, {}));
    this.resolve = resolve;
    this.startFile(file);
  }

  /** The place in a file. Inside an internal entity it is that of the reference. */
  origin(at = this.at): Origin & { readonly file: string } {
    let { expansion } = this;
    let offset = at;
    for (; expansion && !this.files.has(expansion); expansion = expansion.outer)
      offset = expansion.at - expansion.reference.length;
    const file = this.files.get(expansion) as DtdFile;
    return { file: file.location, ...file.locate(offset) };
  }

  /** The start and the end of a parameter entity count as white space, so this is where they are crossed. */
  override skipSpace(): boolean {
    if (!this.expands) return super.skipSpace();
    for (let skipped = false; ; skipped = true) {
      const spaced = super.skipSpace();
      PARAMETER_REFERENCE.lastIndex = this.at;
      if (this.expansion && this.code() === END) this.leaveEntity();
      else if (PARAMETER_REFERENCE.test(this.text)) this.enterParameter();
      else return skipped || spaced;
    }
  }

  /** Reads something in which `%` is an ordinary character. */
  verbatim(read: (cursor: Cursor) => unknown): void {
    this.expands = false;
    read(this);
    this.expands = true;
  }

  /** Takes `%name;` and moves into its text. */
  enterParameter(): void {
    const start = this.at++;
    const name = this.localName();
    this.expect(';');
    const entity = this.parameters.get(name);
    if (!entity)
      this.fail(
        `expected a declaration of %${shorten(name)}; before its use${suggest(name, this.parameters.keys())}`,
        start,
      );
    if ('text' in entity) this.enterEntity(`%${name};`, entity.text, 0);
    else {
      const file = this.loaded.get(entity) ?? this.load(name, entity, start);
      this.loaded.set(entity, file);
      this.enterEntity(`%${name};`, file.text, 0);
      this.startFile(file);
    }
  }

  override enterEntity(reference: string, replacement: string, depth: number): void {
    if (this.openEntities.size >= MAX_DEPTH) this.overLimit(`entities that nest at most ${MAX_DEPTH} deep`);
    super.enterEntity(reference, replacement, depth);
  }

  override charge(characters: number): void {
    this.expanded += characters;
    if (this.expanded > MAX_EXPANSION) this.overLimit(`entities that expand to at most ${MAX_EXPANSION} characters`);
  }

  override fail(message: string, at = this.at): never {
    const inside = this.files.has(this.expansion) ? '' : `in the entity ${this.expansion?.reference} `;
    return refuseAt(this.origin(at), inside + message, 'syntax');
  }

  overLimit(expected: string): never {
    return refuseAt(this.origin(), `expected ${expected}`, 'limit');
  }

  private load(name: string, { systemId, publicId, base }: ExternalId & { base: string }, at: number): DtdFile {
    const source = this.resolve({ location: systemId, publicId, base });
    if (source) return decodeFile(source.content, source.location);
    const remedy =
      'nothing is fetched over the network, so put a copy at a relative path, map it in a catalog, or give it by the resolve option';
    return refuseAt(
      this.origin(at),
      `the entity %${shorten(name)}; at ${JSON.stringify(systemId)} cannot be found; ${remedy}`,
      'reference',
    );
  }

  private startFile(file: DtdFile): void {
    this.files.set(this.expansion, file);
    if (!/^<\?xml\s/.test(file.text)) return;
    const [declaration] =
      TEXT_DECLARATION.exec(file.text) ??
      this.fail('expected a text declaration such as <?xml version="1.0" encoding="UTF-8"?>');
    this.at = declaration.length;
  }
}

function decodeFile(content: Input, location: string): DtdFile {
  try {
    const text = documentText(content, new Run(undefined, {}));
    return { location, text, locate: lineLocator(text) };
  } catch (error) {
    if (!(error instanceof BindingError)) throw error;
    throw new BindingError(error.issues.map((issue) => ({ file: location, line: 1, column: 1, ...issue })));
  }
}
