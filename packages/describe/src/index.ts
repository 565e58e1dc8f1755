export type { JsonSchema } from './json/definitions';
export { describeJson } from './json/root';
export { describeXml } from './xsd/roots';
