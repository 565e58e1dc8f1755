const START =
  'A-Z_a-z\\xC0-\\xD6\\xD8-\\xF6\\xF8-\\u02FF\\u0370-\\u037D\\u037F-\\u1FFF\\u200C-\\u200D\\u2070-\\u218F' +
  '\\u2C00-\\u2FEF\\u3001-\\uD7FF\\uF900-\\uFDCF\\uFDF0-\\uFFFD\\u{10000}-\\u{EFFFF}';

/** The characters of an XML name other than the colon, as the inside of a character class. */
export const NAME_CHARACTERS = `${START}\\-.0-9\\xB7\\u0300-\\u036F\\u203F-\\u2040`;

/** The pattern of an XML name without a colon. */
export const LOCAL_NAME = `[${START}][${NAME_CHARACTERS}]*`;

const WHOLE_LOCAL_NAME = /* @__PURE__ */ new RegExp(`^${LOCAL_NAME}$`, 'u');

export function isLocalName(name: unknown): name is string {
  return typeof name === 'string' && WHOLE_LOCAL_NAME.test(name);
}
