export { loadBindings } from '../load';
export { type LoadSchemaOptions, loadSchema } from '../load-schema';
