import { BindingError, createContext } from 'treebind';

/** The issues of a call that must be refused. */
export function issuesOf(call) {
  try {
    call();
  } catch (error) {
    if (error instanceof BindingError) return error.issues;
    throw error;
  }
  throw new Error('the call was not refused');
}

/** The one issue of a call that must be refused. */
export function issueOf(call) {
  const issues = issuesOf(call);
  expect(issues).toHaveLength(1);
  return issues[0];
}

/** A context that writes XML without its declaration. */
export function contextOf(options = {}) {
  return createContext({ fragment: true, ...options });
}

export const plain = contextOf();

export const XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';

export const make = (Class, fields) => Object.assign(new Class(), fields);

/** Checks that a value is written as these documents, and that each is read back as the value. */
export function expectDocuments(value, { json, xml, type, context = plain, root }) {
  const readAs = type ?? value.constructor;
  if (json !== undefined) {
    expect(context.toJson(value, { type })).toBe(json);
    expect(context.fromJson(json, readAs)).toStrictEqual(value);
  }
  if (xml !== undefined) {
    expect(context.marshal(value, { type, root })).toBe(xml);
    expect(context.unmarshal(xml, readAs)).toStrictEqual(value);
  }
}

/** Both formats behind one interface, for behaviour that they share. */
export const FORMATS = [
  {
    format: 'JSON',
    write: (value, options, context = plain) => context.toJson(value, options),
    read: (text, type, options, context = plain) => context.fromJson(text, type, options),
  },
  {
    format: 'XML',
    write: (value, options, context = plain) => context.marshal(value, { root: 'v', ...options }),
    read: (text, type, options, context = plain) => context.unmarshal(text, type, { root: 'v', ...options }),
  },
];

export function encode(text, encoding) {
  if (encoding === 'utf-8' || encoding === 'latin1') return Buffer.from(text, encoding);
  if (encoding.startsWith('utf-16'))
    return encoding.endsWith('le') ? Buffer.from(text, 'utf16le') : Buffer.from(text, 'utf16le').swap16();
  const bytes = Buffer.from(Uint32Array.from(text, (character) => character.codePointAt(0)).buffer);
  return encoding.endsWith('le') ? bytes : bytes.swap32();
}
