export * from './assemble';
export * from './events';
export * from './flatten';
export * from './names';
export * from './rest';
export * from './simple-values';
