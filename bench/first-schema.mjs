// Times loading a schema and reading one document: node first-schema.mjs SCHEMA DOCUMENT
import { readFileSync } from 'node:fs';
import { createContext } from 'treebind';
import { loadSchema } from 'treebind/node';
import { time } from './measure.mjs';

const [schema, document] = process.argv.slice(2);
console.log(await time(() => createContext({ bindings: [loadSchema(schema)] }).unmarshal(readFileSync(document))));
