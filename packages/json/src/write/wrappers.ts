import type { JsonOutput, Write } from './output';

/** Writes an object whose only key names what it holds. */
export function writeWrapped(name: string, write: Write, value: unknown, output: JsonOutput): void {
  output.beginObject();
  output.key(name);
  write(value, output);
  output.endObject();
}
