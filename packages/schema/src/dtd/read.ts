// Reads the declarations and the conditional sections of an external DTD.
import { quote } from '@treebind/core';
import {
  attributeValue,
  characterReference,
  collapseSpaces,
  comment,
  type Dtd,
  END,
  entityName,
  externalId,
  instruction,
} from '@treebind/xml';
import { readContent } from './content-model';
import type { DtdCursor } from './cursor';
import { type AttributeDeclaration, type Declarations, refuseAt } from './declarations';

const ATTRIBUTE_TYPES = ['CDATA', 'IDREFS', 'IDREF', 'ID', 'ENTITY', 'ENTITIES', 'NMTOKENS', 'NMTOKEN'];

export class DtdReader {
  private readonly cursor: DtdCursor;
  private readonly declared: Declarations = { elements: new Map(), attributes: new Map(), notations: new Map() };
  /** The general entities, which attribute defaults may use. */
  private readonly general: Dtd = { entities: new Map(), attributes: new Map(), incomplete: false };
  private openSections = 0;

  constructor(cursor: DtdCursor) {
    this.cursor = cursor;
  }

  read(): Declarations {
    const { cursor } = this;
    let remark: string | undefined;
    for (cursor.skipSpace(); cursor.code() !== END; ) {
      const before = remark;
      remark = undefined;
      if (cursor.takes('<!--')) remark = comment(cursor).trim();
      else if (cursor.takes('<?')) cursor.verbatim(instruction);
      else if (cursor.takes('<![')) this.section();
      else if (this.openSections > 0 && cursor.takes(']]>')) this.openSections--;
      else this.declaration(before);
      const { expansion } = cursor;
      cursor.skipSpace();
      // A comment such as "end of the module" is not about what follows in another entity.
      if (cursor.expansion !== expansion) remark = undefined;
    }
    if (this.openSections > 0) cursor.unexpected("']]>' to close the INCLUDE section");
    return this.declared;
  }

  private section(): void {
    const { cursor } = this;
    cursor.skipSpace();
    const includes = cursor.takes('INCLUDE');
    if (!includes && !cursor.takes('IGNORE')) cursor.unexpected('INCLUDE or IGNORE');
    cursor.skipSpace();
    cursor.expect('[');
    if (includes) this.openSections++;
    else this.skipIgnored();
  }

  private skipIgnored(): void {
    const { cursor } = this;
    const brackets = /<!\[|\]\]>/g;
    brackets.lastIndex = cursor.at;
    for (let depth = 1; depth > 0; ) {
      const [bracket] = brackets.exec(cursor.text) ?? cursor.fail("expected ']]>' to close this IGNORE section");
      depth += bracket === '<![' ? 1 : -1;
    }
    cursor.at = brackets.lastIndex;
  }

  private declaration(documentation: string | undefined): void {
    const { cursor } = this;
    const { file } = cursor.origin();
    const keyword = ['ELEMENT', 'ATTLIST', 'ENTITY', 'NOTATION'].find((word) => cursor.takes(`<!${word}`));
    if (!keyword) cursor.unexpected('<!ELEMENT, <!ATTLIST, <!ENTITY or <!NOTATION');
    cursor.requireSpace();
    if (keyword === 'ELEMENT') this.element(documentation);
    else if (keyword === 'ATTLIST') this.attributeList();
    else if (keyword === 'ENTITY') this.entity(file);
    else this.notation();
    cursor.skipSpace();
    cursor.expect('>');
  }

  private element(documentation: string | undefined): void {
    const { cursor } = this;
    const origin = cursor.origin();
    const name = cursor.name();
    const first = this.declared.elements.get(name)?.origin;
    if (first)
      refuseAt(
        origin,
        `expected one declaration of the element ${quote(name)}, found another after that in ${first.file}, line ${first.line}`,
        'duplicate',
      );
    cursor.requireSpace();
    this.declared.elements.set(name, { name, content: readContent(cursor), documentation, origin });
  }

  private attributeList(): void {
    const { cursor } = this;
    const element = cursor.name();
    const list = this.declared.attributes.get(element) ?? new Map<string, AttributeDeclaration>();
    this.declared.attributes.set(element, list);
    while (cursor.skipSpace() && cursor.code() !== 0x3e) {
      const origin = cursor.origin();
      const name = cursor.name();
      cursor.requireSpace();
      const type = this.attributeType();
      cursor.requireSpace();
      const attribute = { name, type, origin, ...this.attributeDefault(type !== 'CDATA') };
      if (!list.has(name)) list.set(name, attribute);
    }
  }

  private attributeType(): AttributeDeclaration['type'] {
    const { cursor } = this;
    const keyword = ATTRIBUTE_TYPES.find((word) => cursor.takes(word));
    if (keyword) return keyword;
    if (cursor.takes('NOTATION')) cursor.requireSpace();
    if (!cursor.takes('(')) cursor.unexpected('an attribute type such as CDATA, ID or (a | b)');
    const tokens = new Set<string>();
    do {
      cursor.skipSpace();
      tokens.add(cursor.nameToken());
      cursor.skipSpace();
    } while (cursor.takes('|'));
    if (!cursor.takes(')')) cursor.unexpected("'|' or ')'");
    return [...tokens];
  }

  private attributeDefault(collapses: boolean): Pick<AttributeDeclaration, 'use' | 'value'> {
    const { cursor } = this;
    if (cursor.takes('#REQUIRED')) return { use: 'required' };
    if (cursor.takes('#IMPLIED')) return { use: 'implied' };
    const isFixed = cursor.takes('#FIXED');
    if (isFixed) cursor.requireSpace();
    else if (!this.atQuote()) cursor.unexpected('#REQUIRED, #IMPLIED, #FIXED or a value in quotes');
    const value = attributeValue(cursor, this.general);
    return { use: isFixed ? 'fixed' : 'default', value: collapses ? collapseSpaces(value) : value };
  }

  private entity(base: string): void {
    const { cursor } = this;
    const isParameter = cursor.takes('%');
    if (isParameter) cursor.requireSpace();
    const name = cursor.localName();
    cursor.requireSpace();
    const entity = this.atQuote() ? { text: this.entityValue() } : { ...externalId(cursor, false), base };
    if (isParameter) {
      if (!cursor.parameters.has(name)) cursor.parameters.set(name, entity);
      return;
    }
    const unparsed = !('text' in entity) && cursor.skipSpace() && cursor.takes('NDATA');
    if (unparsed) {
      cursor.requireSpace();
      cursor.localName();
    }
    if (!this.general.entities.has(name)) this.general.entities.set(name, { ...entity, unparsed });
  }

  /** Parameter entities and character references are replaced at once, and general entities only when this one is used. */
  private entityValue(): string {
    const { cursor } = this;
    const { expansion: home } = cursor;
    const delimiter = cursor.code();
    const plain = /[^%&][^%&"']*/y;
    let value = '';
    for (cursor.at++; cursor.code() !== delimiter || cursor.expansion !== home; ) {
      const code = cursor.code();
      if (code === END && cursor.expansion === home) cursor.unexpected('the end of the entity value');
      else if (code === END) cursor.leaveEntity();
      else if (code === 0x25) cursor.enterParameter();
      else if (code === 0x26) value += cursor.code(1) === 0x23 ? characterReference(cursor) : `&${entityName(cursor)};`;
      else {
        plain.lastIndex = cursor.at;
        plain.test(cursor.text);
        value += cursor.text.slice(cursor.at, plain.lastIndex);
        cursor.at = plain.lastIndex;
      }
    }
    cursor.at++;
    return value;
  }

  private notation(): void {
    const { cursor } = this;
    const name = cursor.localName();
    cursor.requireSpace();
    const id = externalId(cursor, true);
    if (!this.declared.notations.has(name)) this.declared.notations.set(name, id);
  }

  private atQuote(): boolean {
    return this.cursor.code() === 0x22 || this.cursor.code() === 0x27;
  }
}
