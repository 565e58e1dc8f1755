export { type Compilation, type CompileOptions, compile } from '@treebind/compiler';
