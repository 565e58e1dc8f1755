export { type LoadedBindings, type ParseBindingsOptions, parseBindings } from '@treebind/bindings';
export { exportBindings } from '../export';
