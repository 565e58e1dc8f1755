export * from './options';
export * from './outline';
export { documentShape } from './root';
export { entriesShape, View } from './view';
