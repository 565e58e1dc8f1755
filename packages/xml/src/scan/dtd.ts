// The document type declaration. Its internal subset is checked whole; what a reader needs of it is kept.
import { shorten } from '@treebind/core';
import { contentModel } from './content-model';
import { type Cursor, END } from './cursor';
import { comment, instruction } from './markup';
import { attributeValue, characterReference, entityName } from './references';

/** An entity without text is external. */
export interface Entity {
  readonly text?: string;
  readonly unparsed?: boolean;
}

export interface AttributeList {
  /** Whether each declared attribute is of a type whose spaces are collapsed. */
  readonly collapses: Map<string, boolean>;
  readonly defaults: Map<string, string>;
}

export interface ExternalId {
  readonly publicId?: string;
  readonly systemId?: string;
}

export interface Dtd {
  readonly entities: Map<string, Entity>;
  /** By the name of the element as it is written. */
  readonly attributes: Map<string, AttributeList>;
  /** Whether it has declarations that were not read, because they are external. */
  incomplete: boolean;
}

export interface Doctype extends ExternalId {
  readonly name: string;
  readonly dtd: Dtd;
}

const ATTRIBUTE_TYPES = ['CDATA', 'IDREFS', 'IDREF', 'ID', 'ENTITY', 'ENTITIES', 'NMTOKENS', 'NMTOKEN'];

/** Takes what follows `<!DOCTYPE`. */
export function doctype(cursor: Cursor, standalone: boolean): Doctype {
  cursor.requireSpace();
  const name = cursor.name();
  const id = cursor.skipSpace() && (cursor.code() === 0x53 || cursor.code() === 0x50) ? externalId(cursor, false) : {};
  const dtd: Dtd = { entities: new Map(), attributes: new Map(), incomplete: id.systemId !== undefined };
  cursor.skipSpace();
  if (cursor.takes('[')) new Subset(cursor, dtd, standalone).read();
  cursor.skipSpace();
  cursor.expect('>');
  return { name, ...id, dtd };
}

export function externalId(cursor: Cursor, ofNotation: boolean): ExternalId {
  const isPublic = cursor.takes('PUBLIC');
  if (!isPublic && !cursor.takes('SYSTEM')) cursor.unexpected('SYSTEM or PUBLIC');
  cursor.requireSpace();
  const start = cursor.at;
  const first = cursor.literal();
  if (!isPublic) return { systemId: first };
  if (!isPublicId(first)) cursor.fail('the public identifier has a character that is not allowed there', start);
  const spaced = cursor.skipSpace();
  if (ofNotation && cursor.code() === 0x3e) return { publicId: first };
  if (!spaced) cursor.unexpected('white space and a system identifier');
  return { publicId: first, systemId: cursor.literal() };
}

export function isPublicId(text: string): boolean {
  return /^[-\w \r\n'()+,./:=?;!*#@$%]*$/.test(text);
}

export function collapseSpaces(value: string): string {
  return value.split(' ').filter(Boolean).join(' ');
}

class Subset {
  private readonly cursor: Cursor;
  private readonly dtd: Dtd;
  private readonly standalone: boolean;
  private readonly parameters = new Map<string, Entity>();
  /** An entity that was not read may have overridden what follows it, so XML forbids using that. */
  private heeds = true;

  constructor(cursor: Cursor, dtd: Dtd, standalone: boolean) {
    this.cursor = cursor;
    this.dtd = dtd;
    this.standalone = standalone;
  }

  read(): void {
    const { cursor } = this;
    for (;;) {
      cursor.skipSpace();
      if (cursor.expansion && cursor.code() === END) cursor.leaveEntity();
      else if (!cursor.expansion && cursor.takes(']')) return;
      else if (cursor.takes('%')) this.parameterReference();
      else if (cursor.takes('<!--')) comment(cursor);
      else if (cursor.takes('<?')) instruction(cursor);
      else this.declaration();
    }
  }

  private parameterReference(): void {
    const { cursor } = this;
    const name = cursor.localName();
    cursor.expect(';');
    const entity = this.parameters.get(name);
    if (!entity && this.standalone) cursor.fail(`the entity %${shorten(name)}; is not declared`);
    if (entity?.text !== undefined) cursor.enterEntity(`%${name};`, entity.text, 0);
    else {
      this.dtd.incomplete = true;
      this.heeds = this.standalone;
    }
  }

  private declaration(): void {
    const { cursor } = this;
    const keyword = ['ELEMENT', 'ATTLIST', 'ENTITY', 'NOTATION'].find((word) => cursor.takes(`<!${word}`));
    if (!keyword) cursor.unexpected("a declaration or ']'");
    cursor.requireSpace();
    if (keyword === 'ATTLIST') this.attributeList();
    else if (keyword === 'ENTITY') this.entity();
    else {
      if (keyword === 'ELEMENT') cursor.name();
      else cursor.localName();
      cursor.requireSpace();
      if (keyword === 'ELEMENT') contentModel(cursor);
      else externalId(cursor, true);
    }
    cursor.skipSpace();
    cursor.expect('>');
  }

  private attributeList(): void {
    const { cursor, dtd } = this;
    const element = cursor.name();
    const list = dtd.attributes.get(element) ?? { collapses: new Map(), defaults: new Map() };
    while (cursor.skipSpace() && cursor.code() !== 0x3e) {
      const name = cursor.name();
      cursor.requireSpace();
      const collapses = this.attributeType() !== 'CDATA';
      cursor.requireSpace();
      const value = this.defaultValue();
      if (!this.heeds || list.collapses.has(name)) continue;
      dtd.attributes.set(element, list);
      list.collapses.set(name, collapses);
      if (value !== undefined) list.defaults.set(name, collapses ? collapseSpaces(value) : value);
    }
  }

  private attributeType(): string | undefined {
    const { cursor } = this;
    const type = ATTRIBUTE_TYPES.find((word) => cursor.takes(word));
    if (type) return type;
    const ofNotations = cursor.takes('NOTATION');
    if (ofNotations) cursor.requireSpace();
    if (!cursor.takes('(')) cursor.unexpected('the type of the attribute');
    do {
      cursor.skipSpace();
      if (ofNotations) cursor.localName();
      else cursor.nameToken();
      cursor.skipSpace();
    } while (cursor.takes('|'));
    cursor.expect(')');
    return undefined;
  }

  private defaultValue(): string | undefined {
    const { cursor } = this;
    if (cursor.takes('#REQUIRED') || cursor.takes('#IMPLIED')) return undefined;
    if (cursor.takes('#FIXED')) cursor.requireSpace();
    return this.heeds ? attributeValue(cursor, this.dtd) : cursor.literal();
  }

  private entity(): void {
    const { cursor } = this;
    const isParameter = cursor.takes('%');
    if (isParameter) cursor.requireSpace();
    const name = cursor.localName();
    cursor.requireSpace();
    const entity =
      cursor.code() === 0x22 || cursor.code() === 0x27
        ? { text: this.entityValue() }
        : this.externalEntity(isParameter);
    const entities = isParameter ? this.parameters : this.dtd.entities;
    if (this.heeds && !entities.has(name)) entities.set(name, entity);
  }

  private externalEntity(isParameter: boolean): Entity {
    const { cursor } = this;
    externalId(cursor, false);
    if (isParameter || !cursor.skipSpace() || !cursor.takes('NDATA')) return {};
    cursor.requireSpace();
    cursor.localName();
    return { unparsed: true };
  }

  /** Character references are replaced at once, and entity references only when the entity is used. */
  private entityValue(): string {
    const { cursor } = this;
    const delimiter = cursor.code();
    let value = '';
    for (cursor.at++; cursor.code() !== delimiter; ) {
      const code = cursor.code();
      if (code === END) cursor.unexpected('the end of the entity value');
      if (code === 0x25) cursor.fail('a parameter entity cannot be used inside a declaration of the internal subset');
      if (code !== 0x26) value += cursor.text[cursor.at++];
      else value += cursor.code(1) === 0x23 ? characterReference(cursor) : `&${entityName(cursor)};`;
    }
    cursor.at++;
    return value;
  }
}
