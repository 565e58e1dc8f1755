export * from './assemble';
export { draftShape } from './drafts';
export * from './events';
export * from './flatten';
export { afterReading } from './merge';
export * from './names';
export { type Absence, CLEARED, type Values } from './parts';
export * from './rest';
export * from './simple-values';
