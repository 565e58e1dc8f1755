export * from './options';
export * from './outline';
export { documentShape } from './root';
export { DocumentJsonView, entriesShape } from './view';
