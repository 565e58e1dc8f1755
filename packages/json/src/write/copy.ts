import type { JsonInput } from '../read/input';
import type { JsonOutput } from './output';

/** Writes the value that an input has next. */
export function copyValue(input: JsonInput, output: JsonOutput): void {
  const kind = input.peek();
  if (kind === 'object') {
    output.beginObject();
    for (let more = input.beginObject(); more; more = input.nextMember()) {
      output.key(input.key());
      copyValue(input, output);
    }
    output.endObject();
  } else if (kind === 'array') {
    output.beginArray();
    for (let more = input.beginArray(); more; more = input.nextItem()) {
      output.item();
      copyValue(input, output);
    }
    output.endArray();
  } else if (kind === 'string') output.string(input.text());
  else output.bare(input.text());
}
