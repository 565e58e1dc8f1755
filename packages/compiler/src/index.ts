export { COMPILE_RULES, type Compilation, type CompileOptions, compile } from './compile';
export { HEADER } from './print/files';
