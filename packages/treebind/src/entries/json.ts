export { JsonReader, type JsonToken, JsonWriter } from '@treebind/json';
