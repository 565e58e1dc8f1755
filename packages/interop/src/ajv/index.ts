export { compileCheck } from './check';
export type { CompileOptions, JsonSchemaSource } from './compile';
