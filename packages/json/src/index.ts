export * from './options';
export { openText, readJson } from './read/document';
export type { JsonInput } from './read/input';
export * from './read/json-reader';
export { writeJson } from './write/document';
export * from './write/json-writer';
