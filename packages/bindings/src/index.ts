export * from './export';
export * from './parse';
export * from './stringify';
