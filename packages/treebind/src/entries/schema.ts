export {
  type EmbeddedSchema,
  embedSchema,
  parseSchema,
  type SchemaOptions,
  type SchemaRequest,
  type SchemaSource,
} from '@treebind/schema';
export { validateDocument } from '../validate-document';
