export { type JsonCodec, JsonReader, type JsonToken, JsonWriter, jsonCodec } from '@treebind/json';
