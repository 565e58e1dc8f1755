import { Readable, Writable } from 'node:stream';
import { element, files, restricted, sequence, xsd } from '../../../test/support/schemas';
import { run } from '../src/program';

/** Runs the command in this process, on some files. An argument that starts with ./ is a path among them. */
export function project(contents) {
  const path = files(contents);
  async function treebind(
    line,
    { stdin = '', terminal = [], env = {}, columns = undefined, failWith = undefined } = {},
  ) {
    const written = { stdout: '', stderr: '' };
    const stream = (name) =>
      Object.assign(
        new Writable({
          write(chunk, _, done) {
            if (failWith && name === 'stdout') return done(Object.assign(new Error(failWith), { code: failWith }));
            written[name] += chunk;
            done();
          },
        }),
        { isTTY: terminal.includes(name), columns },
      );
    const chunks = [stdin].flat().map((chunk) => Buffer.from(chunk));
    const host = {
      stdin: Object.assign(Readable.from(chunks), { isTTY: terminal.includes('stdin') }),
      stdout: stream('stdout'),
      stderr: stream('stderr'),
      env,
    };
    const args = line.split(' ').map((arg) => (arg.startsWith('./') ? path(arg) : arg));
    const code = await run(line === '' ? [] : args, host, '1.2.3');
    const local = (text) => text.replaceAll(path('/'), '');
    return { code, out: local(written.stdout), err: local(written.stderr) };
  }
  return { path, treebind };
}

export const DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>';

export const CRATES = xsd(
  `<xs:element name="batch"><xs:complexType>${sequence(
    element('note', 'xs:string', 'minOccurs="0"'),
    element('crate', 'Crate', 'minOccurs="0" maxOccurs="unbounded"'),
  )}</xs:complexType></xs:element>
  <xs:complexType name="Crate">${sequence(element('count', 'Count'))}<xs:attribute name="lot" type="xs:string"/></xs:complexType>
  ${restricted('Count', 'xs:int', { minInclusive: 1 })}`,
);

export const crates = (...counts) =>
  `<batch>\n${counts.map((count) => `  <crate><count>${count}</count></crate>\n`).join('')}</batch>\n`;

export const bindings = (types) => JSON.stringify({ version: 1, types }, undefined, 2);

export const SHOP = bindings({
  Order: {
    xml: { root: 'order' },
    properties: {
      id: { type: 'bigint', xml: { as: 'attribute' } },
      lines: { type: 'Line[]', xml: { name: 'line', wrapper: 'lines' } },
    },
  },
  Line: { properties: { sku: 'string', price: { type: 'decimal', facets: { min: '0' } } } },
});

export const ORDER =
  '<order id="9007199254740993"><lines><line><sku>0042</sku><price>7.50</price></line></lines></order>';

/** The first line of each issue. */
export const headings = (text) => text.split('\n').filter((line) => /: (error|warning): /.test(line));
