export type { JsonSchema } from '@treebind/describe';
export {
  embedSchema,
  type ParseSchemaOptions,
  parseSchema,
  type SchemaRequest,
  type SchemaSource,
} from '@treebind/schema';
export { type JsonSchemaOptions, toJsonSchema, toXsd, type XsdOptions } from '../describe';
export { validateDocument } from '../validate-document';
