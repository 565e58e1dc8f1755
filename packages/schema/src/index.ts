export { catalogResolver } from './catalog';
export type { SchemaRequest, SchemaResolver, SchemaSource } from './load/documents';
export * from './parse';
