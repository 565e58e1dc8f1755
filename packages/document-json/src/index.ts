export * from './options';
export { documentShape } from './root';
