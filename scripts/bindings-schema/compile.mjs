// Compiles the JSON Schema of bindings files into a validator, so that the package needs no code generation at run time.
import { mkdirSync, writeFileSync } from 'node:fs';
import Ajv from 'ajv';
import standaloneCode from 'ajv/dist/standalone/index.js';
import { jsonSchema, schema } from './vocabulary.mjs';

const ajv = new Ajv({
  allErrors: true,
  allowUnionTypes: true,
  inlineRefs: false,
  keywords: ['x-element', 'x-attribute', 'x-json-only', 'x-words', 'x-literal'],
  code: { source: true, esm: true },
});
const folder = new URL('../../packages/bindings/src/generated/', import.meta.url);
mkdirSync(folder, { recursive: true });
writeFileSync(
  new URL('validator.js', folder),
  `${standaloneCode(ajv, ajv.compile(jsonSchema))}\nexport const schema = ${JSON.stringify(schema)};\n`,
);
writeFileSync(
  new URL('validator.d.ts', folder),
  `import type { ValidateFunction } from 'ajv';\nexport declare const validate: ValidateFunction;\nexport declare const schema: object;\n`,
);
