export { type JsonCodec, jsonCodec } from './codec';
export * from './options';
export { openText, readJson } from './read/document';
export type { JsonInput } from './read/input';
export * from './read/json-reader';
export { openPlain } from './read/plain-input';
export { writeJson, writePlain } from './write/document';
export * from './write/json-writer';
