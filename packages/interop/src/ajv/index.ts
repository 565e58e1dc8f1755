export { compileCheck } from './check';
export type { AjvOptions, JsonSchemaSource } from './compile';
