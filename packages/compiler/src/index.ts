export { COMPILE_RULES, type Compilation, type CompileOptions, compile } from './compile';
export { kindOf } from './inputs';
export { HEADER } from './print/files';
