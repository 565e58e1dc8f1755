import Ajv from 'ajv/dist/2020';
import { judge } from './libxml2';

/** For each `{ files, documents }`, what libxml2 finds wrong with each document, or null. */
export function judgeFiles(cases) {
  return judge(
    cases.map(({ files, documents }) => {
      const [[name, main]] = Object.entries(files);
      const namespace = /targetNamespace=("[^"]*")/.exec(main)?.[1];
      // The other files may import the main one, so libxml2 must know it by its name.
      const xsd = `<schema xmlns="http://www.w3.org/2001/XMLSchema" targetNamespace="urn:judge"><import ${namespace ? `namespace=${namespace}` : ''} schemaLocation="${name}"/></schema>`;
      return { xsd, others: files, documents };
    }),
  );
}

const ajv = new Ajv({
  strict: true,
  ownProperties: true,
  keywords: ['components'],
  formats: { 'date-time': true },
  code: { optimize: false },
});

/** Gives what Ajv finds wrong with some data, or null. */
export function jsonJudge(schema) {
  const check = ajv.compile(schema);
  return (data) => (check(data) ? null : ajv.errorsText(check.errors));
}
