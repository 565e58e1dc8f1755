import { latin1 } from '../text/decoders';
import { isBytes } from '../types/values';
import type { Scalar } from './scalar';

export const bytes: Scalar<Uint8Array> = {
  kind: 'scalar',
  name: 'bytes',
  expected: 'bytes in base64',
  token: 'string',
  schemaType: 'base64Binary',
  is: isBytes,
  parse: (text, start, end) => fromBase64(text.slice(start, end)),
  format: (value) => btoa(latin1(value)),
  length: { unit: 'byte', of: (value) => value.length },
};

function fromBase64(text: string): Uint8Array | undefined {
  let binary: string;
  try {
    binary = atob(text);
  } catch {
    return undefined;
  }
  const result = new Uint8Array(binary.length);
  for (let i = 0; i < binary.length; i++) result[i] = binary.charCodeAt(i);
  return result;
}
