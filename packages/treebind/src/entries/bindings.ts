export { type ParseBindingsOptions, parseBindings } from '@treebind/bindings';
