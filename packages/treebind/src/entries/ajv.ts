export { type CompileJsonSchemaOptions, compileJsonSchema, type JsonSchemaValidator } from '../ajv';
