import { FORMATS, issueOf, plain } from '../../../test/support/calls';

const documentOf = (format, text) => (format === 'JSON' ? JSON.stringify(text) : `<v>${text}</v>`);

export function expectRead(type, text, value) {
  for (const { format, read } of FORMATS) expect(read(documentOf(format, text), type)).toStrictEqual(value);
}

/** Checks that both formats write a value as a text, and read the text as `readBack`. */
export function expectSpelling(type, value, text, readBack = value) {
  for (const { format, write } of FORMATS) expect(write(value, { type })).toBe(documentOf(format, text));
  expectRead(type, text, readBack);
}

export function expectUnreadable(type, text, message) {
  for (const { format, read } of FORMATS)
    expect(issueOf(() => read(documentOf(format, text), type)).message).toContain(message);
}

export function expectUnwritable(type, value, message) {
  for (const { write } of FORMATS) expect(issueOf(() => write(value, { type })).message).toContain(message);
  expect(plain.validate(value, { type }).valid).toBe(false);
}

export function expectFault(make, message) {
  expect(issueOf(make)).toMatchObject({ code: 'mapping', message: expect.stringContaining(message) });
}

export function expectRoundTrip(type, value) {
  for (const { read, write } of FORMATS) expect(read(write(value, { type }), type)).toStrictEqual(value);
}
