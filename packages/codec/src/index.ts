export * from './assemble';
export * from './events';
export * from './flatten';
export * from './names';
export { type Absence, CLEARED, type Values } from './parts';
export * from './rest';
export * from './simple-values';
