export { type CompileFilesOptions, type CompileFilesResult, compileFiles } from '../compile-files';
export { loadBindings } from '../load';
export { type LoadSchemaOptions, loadSchema } from '../load-schema';
