// Runs the compiled samples of one page in order, and writes what their statements gave to records.json.
import { writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { inspect } from 'node:util';

const records = [];

function jsonOf(value) {
  try {
    return JSON.stringify(value);
  } catch {
    return undefined;
  }
}

globalThis.recordResult = (line, value) => {
  const printed = inspect(value, { depth: null, breakLength: Infinity, compact: true });
  records.push({ line, printed, json: jsonOf(value), text: typeof value === 'string' ? value : undefined });
  return value;
};
globalThis.recordThrown = (line, error) => records.push({ line, thrown: `${error.name}: ${error.message}` });

for (const file of process.argv.slice(2)) await import(pathToFileURL(file));
writeFileSync('records.json', JSON.stringify(records));
