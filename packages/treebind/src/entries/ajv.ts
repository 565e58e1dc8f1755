export { compileJsonSchema, type JsonSchemaOptions, type JsonSchemaValidator } from '../ajv';
