export * from './export';
export { javaTypeExpression } from './moxy/java-types';
export * from './parse';
export * from './stringify';
