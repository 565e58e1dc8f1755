// Writes the files in bindings-schema/. With --check, it fails if one is stale.
import { readFileSync, writeFileSync } from 'node:fs';
import { jsonSchema } from './vocabulary.mjs';
import { xsd } from './xsd.mjs';

for (const [name, text] of [
  ['bindings.schema.json', `${JSON.stringify(jsonSchema, null, 2)}\n`],
  ['bindings.xsd', xsd],
]) {
  const file = new URL(`../../bindings-schema/${name}`, import.meta.url);
  if (!process.argv.includes('--check')) writeFileSync(file, text);
  else if (readFileSync(file, 'utf8').replaceAll('\r\n', '\n') !== text) {
    console.error(`bindings-schema/${name} is stale; run npm run schemas`);
    process.exitCode = 1;
  }
}
