import { Field, t, XmlAttribute, XmlRootElement } from 'treebind';

@XmlRootElement({ name: 'jar' })
export class Jar {
  @XmlAttribute(t.string) label = '';
  @Field(t.restrict(t.int, { min: 1 })) count = 1;
}

// No request here is ever sent.
const ADDRESS = 'http://shop.example/';

export const post = (body, type, headers = {}) =>
  new Request(ADDRESS, {
    method: 'POST',
    body: typeof body === 'string' ? Buffer.from(body) : body,
    headers: { ...(type && { 'content-type': type }), ...headers },
    duplex: 'half',
  });

export const accepting = (accept) => new Request(ADDRESS, { headers: accept === undefined ? {} : { accept } });

/** What a call that must fail throws or rejects with. */
export async function failureOf(call) {
  try {
    await call();
  } catch (error) {
    return error;
  }
  throw new Error('the call was not refused');
}
