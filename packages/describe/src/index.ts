export type { JsonSchema } from './json/definitions';
export { describeJson, type JsonDescription } from './json/root';
export { describeXml } from './xsd/roots';
