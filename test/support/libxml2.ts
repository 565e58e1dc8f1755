import { execFileSync } from 'node:child_process';
import { ROOT } from './processes';

// It is an ES module with a top-level await, which Jest cannot load.
const JUDGE = `import { readFileSync } from 'node:fs';
import { XmlBufferInputProvider, XmlDocument, XmlError, XsdValidator, xmlRegisterInputProvider } from 'libxml2-wasm';
const files = new XmlBufferInputProvider({});
xmlRegisterInputProvider(files);
const faultOf = (work) => {
  try { work(); return null; } catch (error) { if (error instanceof XmlError) return error.message; throw error; }
};
console.log(JSON.stringify(JSON.parse(readFileSync(0, 'utf8')).map(({ xsd, others = {}, documents }) => {
  for (const [name, text] of Object.entries(others)) files.addBuffer(name, Buffer.from(text));
  const validator = xsd && XsdValidator.fromDoc(XmlDocument.fromString(xsd));
  return documents.map((text) => faultOf(() => {
    const document = XmlDocument.fromBuffer(Buffer.from(text));
    validator?.validate(document);
    document.dispose();
  }));
})));`;

/** For each `{ xsd?, others?, documents }`, what libxml2 finds wrong with each document, or null. `others` are the files that the XSD imports. */
export function judge(cases) {
  const options = { input: JSON.stringify(cases), encoding: 'utf8', cwd: ROOT, maxBuffer: 1 << 28 };
  return JSON.parse(execFileSync(process.execPath, ['--input-type=module', '-e', JUDGE], options));
}
