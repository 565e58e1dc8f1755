import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { parseSchema } from 'treebind/schema';
import { contextOf } from './calls';

export const xsd = (body, attributes = '') =>
  `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" ${attributes}>${body}</xs:schema>`;

/** The global element `r`, with this inside its complex type. */
export const root = (content, after = '') =>
  `<xs:element name="r"><xs:complexType>${content}</xs:complexType>${after}</xs:element>`;

export const element = (name, type = 'xs:int', more = '') => `<xs:element name="${name}" type="${type}" ${more}/>`;

export const sequence = (...particles) => `<xs:sequence>${particles.join('')}</xs:sequence>`;

export const restricted = (name, base, facets) =>
  `<xs:simpleType name="${name}"><xs:restriction base="${base}">${Object.entries(facets)
    .flatMap(([facet, values]) => [values].flat().map((value) => `<xs:${facet} value="${value}"/>`))
    .join('')}</xs:restriction></xs:simpleType>`;

export const bound = (body, attributes = '', options = {}) =>
  contextOf({ bindings: [parseSchema(xsd(body, attributes), options)] });

const folders = [];
afterAll(() => {
  for (const folder of folders) rmSync(folder, { recursive: true, force: true });
});

/** Writes files into a new folder, and gives a function from their names to their paths. */
export function files(contents) {
  const folder = mkdtempSync(join(tmpdir(), 'treebind-'));
  folders.push(folder);
  for (const [name, content] of Object.entries(contents)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return (name = '') => join(folder, name);
}
