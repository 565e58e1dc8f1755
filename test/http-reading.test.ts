import { Readable } from 'node:stream';
import { deflateSync, gzipSync } from 'node:zlib';
import * as fc from 'fast-check';
import { BindingError, createContext, t } from 'treebind';
import { RequestError, readBody } from 'treebind/http';
import { encode, make } from './support/calls';
import { failureOf, Jar, post } from './support/http';

const JSON_TYPE = 'application/json';
const XML_TYPE = 'application/xml';
const jar = make(Jar, { label: 'ñ', count: 2 });
const json = '{"label":"ñ","count":2}';
const xml = '<jar label="ñ"><count>2</count></jar>';
const declared = (encoding) => `<?xml version="1.0" encoding="${encoding}"?>${xml}`;
const refusal = (message, options?, type = Jar) => failureOf(() => readBody(message, type, options));

function endless(size) {
  const seen = { bytes: 0, isCancelled: false };
  const body = new ReadableStream(
    {
      pull(controller) {
        seen.bytes += size;
        controller.enqueue(new Uint8Array(size).fill(0x20));
      },
      cancel() {
        seen.isCancelled = true;
      },
    },
    { highWaterMark: 0 },
  );
  return { body, seen };
}

describe('the content type', () => {
  test.each([
    [JSON_TYPE, json],
    ['Application/JSON ; Charset="UTF-8"', json],
    ['application/vnd.shop.v2+json; profile="a;charset=latin1"', json],
    [XML_TYPE, xml],
    ['text/xml', xml],
    ['application/atom+xml;type=entry', xml],
  ])('%s picks the format', async (type, body) => {
    expect(await readBody(post(body, type), Jar)).toStrictEqual(jar);
  });

  test.each([
    undefined,
    'text/plain',
    'application/x-www-form-urlencoded',
    'application/json-seq',
    'application/xml-dtd',
    'application/+json',
    'json',
    'text/plain, application/json',
    'text/plain; x=application/json',
  ])('%p is refused with the types that would do', async (type) => {
    expect(await refusal(post(json, type))).toMatchObject({
      status: 415,
      headers: { accept: 'application/json, application/xml, text/xml' },
    });
  });

  test('decides, never the look of the body', async () => {
    expect((await refusal(post(xml, JSON_TYPE))).status).toBe(400);
    expect((await refusal(post(json, XML_TYPE))).status).toBe(400);
  });

  test('must be one that the call consumes', async () => {
    const options = { consumes: ['application/Merge-Patch+json'] };
    expect(await readBody(post(json, 'application/merge-patch+json'), Jar, options)).toStrictEqual(jar);
    expect(await refusal(post(json, JSON_TYPE), options)).toMatchObject({
      status: 415,
      headers: { accept: options.consumes[0] },
    });
  });
});

describe('the encoding', () => {
  test.each([
    ['the charset of JSON', `${JSON_TYPE};charset=iso-8859-1`, encode(json, 'latin1')],
    ['the charset of XML', `${XML_TYPE};charset=ISO-8859-1`, encode(xml, 'latin1')],
    ['the declaration', XML_TYPE, encode(declared('ISO-8859-1'), 'latin1')],
    ['the charset before the declaration', `${XML_TYPE};charset=utf-8`, encode(declared('ISO-8859-1'), 'utf-8')],
    ['a mark before the charset', `${XML_TYPE};charset=iso-8859-1`, encode(`\uFEFF${xml}`, 'utf-8')],
    ['a mark before the declaration', XML_TYPE, encode(`\uFEFF${declared('ISO-8859-1')}`, 'utf-8')],
    ['a UTF-16 mark', `${XML_TYPE};charset=utf-8`, encode(`\uFEFF${xml}`, 'utf-16le')],
    ['a UTF-32 mark', `${JSON_TYPE};charset=utf-8`, encode(`\uFEFF${json}`, 'utf-32be')],
    ['the zeros, where UTF-16 has no mark', `${JSON_TYPE};charset=utf-16`, encode(json, 'utf-16be')],
  ])('comes from %s', async (_, type, bytes) => {
    expect(await readBody(post(bytes, type), Jar)).toStrictEqual(jar);
  });

  test('of a call or a context serves only where the message states none', async () => {
    for (const options of [{ encoding: 'latin1' }, { context: createContext({ encoding: 'latin1' }) }]) {
      expect(await readBody(post(encode(json, 'latin1'), JSON_TYPE), Jar, options)).toStrictEqual(jar);
      expect(await readBody(post(json, `${JSON_TYPE};charset=utf-8`), Jar, options)).toStrictEqual(jar);
    }
  });

  test('is named where a byte breaks it', async () => {
    const error = await refusal(post(encode(xml, 'latin1'), XML_TYPE));
    expect(error).toMatchObject({ status: 400, issues: [{ code: 'encoding', line: 1, column: 13 }] });
    expect(error.message).toContain('UTF-8');
  });

  test('that is not known is refused before the body is read', async () => {
    const { body, seen } = endless(10);
    expect((await refusal(post(body, `${JSON_TYPE};charset=ebcdic-9`))).status).toBe(415);
    expect(seen.bytes).toBe(0);
  });

  test('holds wherever the body is cut', async () => {
    const bytes = Buffer.from(xml);
    const cuts = fc.uniqueArray(fc.nat(bytes.length)).map((list) => [0, ...list.sort((a, b) => a - b)]);
    await fc.assert(
      fc.asyncProperty(cuts, async (starts) => {
        const body = ReadableStream.from(starts.map((start, index) => bytes.subarray(start, starts[index + 1])));
        expect(await readBody(post(body, XML_TYPE), Jar)).toStrictEqual(jar);
      }),
      { seed: 1, numRuns: 50 },
    );
  });
});

describe('the size', () => {
  test.each([{}, { 'content-length': '5' }, { 'content-length': 'few' }])(
    'is counted while reading, under the headers %p',
    async (headers) => {
      const { body, seen } = endless(400);
      const error = await refusal(post(body, JSON_TYPE, headers), { limits: { inputSize: 1000 } });
      expect(error).toMatchObject({ status: 413, issues: [{ code: 'limit' }] });
      expect(seen).toEqual({ bytes: 1200, isCancelled: true });
    },
  );

  test('that is announced as too large is not waited for', async () => {
    const { body, seen } = endless(400);
    expect((await refusal(post(body, JSON_TYPE, { 'content-length': '2000000' }))).status).toBe(413);
    expect(seen).toEqual({ bytes: 0, isCancelled: true });
  });

  test('is refused for a request that has a clone', async () => {
    const request = post(endless(100_000).body, JSON_TYPE);
    request.clone();
    expect((await refusal(request)).status).toBe(413);
  });

  test.each([
    ['1 MiB by default', 2 ** 20, {}],
    ["the context's", 30, { context: createContext({ limits: { inputSize: 30 } }) }],
    ["the call's", 40, { context: createContext({ limits: { inputSize: 30 } }), limits: { inputSize: 40 } }],
    ['the default beside other limits', 2 ** 20, { limits: { depth: 5 } }],
  ])('may be just %s', async (_, limit, options) => {
    expect(await readBody(post('{}'.padEnd(limit), JSON_TYPE), Jar, options)).toStrictEqual(new Jar());
    expect((await refusal(post('{}'.padEnd(limit + 1), JSON_TYPE), options)).status).toBe(413);
  });

  test('bounds what entities expand to, unless that has its own limit', async () => {
    const body = `<!DOCTYPE jar [<!ENTITY e "${'x'.repeat(100)}">]><jar label="${'&e;'.repeat(20)}"/>`;
    expect((await refusal(post(body, XML_TYPE), { limits: { inputSize: 1000 } })).status).toBe(413);
    const limits = { inputSize: 1000, entityExpansion: 5000 };
    expect((await readBody(post(body, XML_TYPE), Jar, { limits })).label).toHaveLength(2000);
  });
});

describe('a content encoding', () => {
  const coded = (bytes, coding) => post(bytes, JSON_TYPE, { 'content-encoding': coding });

  test.each([
    ['GZIP', gzipSync(json)],
    ['deflate', deflateSync(json)],
    ['identity', json],
  ])('of %s is undone', async (coding, bytes) => {
    expect(await readBody(coded(bytes, coding), Jar)).toStrictEqual(jar);
  });

  test('does not get around the limit', async () => {
    expect((await refusal(coded(gzipSync('{}'.padEnd(3_000_000)), 'gzip'))).status).toBe(413);
  });

  test.each([json, gzipSync(json).subarray(0, -6)])('that is broken is a bad request (%#)', async (bytes) => {
    expect((await refusal(coded(bytes, 'gzip'))).status).toBe(400);
  });

  test.each(['br', 'gzip, gzip', 'constructor'])('of %s is refused', async (coding) => {
    expect(await refusal(coded(json, coding))).toMatchObject({
      status: 415,
      headers: { 'accept-encoding': 'gzip, deflate' },
    });
  });
});

describe('the status', () => {
  test.each([
    [400, 'no body', null, JSON_TYPE],
    [400, 'a body that is cut short after another issue', '{"count":0,"label":', JSON_TYPE],
    [400, 'an element that is not closed', '<jar>', XML_TYPE],
    [413, 'deep nesting', `{"x":${'['.repeat(2000)}`, JSON_TYPE],
    [422, 'a broken facet', '{"count":0}', JSON_TYPE],
    [422, 'a wrong type', '<jar><count/></jar>', XML_TYPE],
    [422, 'another root', '<lid/>', XML_TYPE],
  ])('is %i for %s', async (status, _, body, type) => {
    const error = await refusal(post(body, type));
    expect([error instanceof RequestError, error instanceof BindingError, error.status]).toEqual([true, true, status]);
  });

  test('is 422 for more issues than are collected', async () => {
    const error = await refusal(post(JSON.stringify(Array(200).fill('')), JSON_TYPE), {}, t.array(t.int));
    expect([error.status, error.issues.at(-1).code]).toEqual([422, 'limit']);
  });

  test('is 400 for a body that breaks off', async () => {
    const cause = new Error('reset');
    const body = new ReadableStream({ pull: (controller) => controller.error(cause) });
    expect(await refusal(post(body, JSON_TYPE))).toMatchObject({ status: 400, cause });
  });
});

describe('options', () => {
  test('reach the format that knows them', async () => {
    const options = { coerce: true, root: 'pot', unknown: 'reject' };
    expect(await readBody(post('{"label":"ñ","count":"2"}', JSON_TYPE), Jar, options)).toStrictEqual(jar);
    expect(await readBody(post(xml.replaceAll('jar', 'pot'), XML_TYPE), Jar, options)).toStrictEqual(jar);
    expect((await refusal(post('{"lid":1}', JSON_TYPE), options)).issues[0].code).toBe('unknown');
  });

  test('take a context, and its spelling of JSON', async () => {
    const context = createContext({ naming: 'PascalCase', mediaType: JSON_TYPE });
    expect(await readBody(post('{"jar":{"Label":"ñ","Count":2}}', JSON_TYPE), Jar, { context })).toStrictEqual(jar);
    const body = '<jar Label="ñ"><Count>2</Count></jar>';
    expect(await readBody(post(body, XML_TYPE), Jar, { context })).toStrictEqual(jar);
  });

  test('read a patch into an object', async () => {
    const into = make(Jar, { label: 'ñ' });
    await readBody(post('{"count":2}', 'application/merge-patch+json'), Jar, { into });
    expect(into).toStrictEqual(jar);
  });

  test.each([{ limit: 5 }, { consumes: ['text/csv'] }, { consumes: [] }, { context: {} }])(
    "such as %p are the server's fault",
    async (options) => {
      const error = await refusal(post(json, JSON_TYPE), options);
      expect([error instanceof RequestError, error.issues[0].code]).toEqual([false, 'usage']);
    },
  );
});

describe('a message', () => {
  const incoming = (text, more?) =>
    Object.assign(Readable.from([Buffer.from(text)]), { headers: { 'content-type': JSON_TYPE } }, more);

  test("may be one of Node's", async () => {
    expect(await readBody(incoming(json), Jar)).toStrictEqual(jar);
    expect((await refusal(incoming('{"count":0}'))).status).toBe(422);
  });

  test('may be a response, which fetch has inflated', async () => {
    const headers = { 'content-type': XML_TYPE, 'content-encoding': 'br' };
    expect(await readBody(new Response(xml, { headers }), Jar)).toStrictEqual(jar);
  });

  test.each([
    ['a web response', () => Response.json({ count: 0 })],
    ['an HTML page', () => new Response('<html>', { headers: { 'content-type': 'text/html' } })],
    ["one of Node's", () => incoming('{', { statusCode: 200 })],
  ])('that is a response, here %s, blames no client', async (_, make) => {
    const error = await refusal(make());
    expect([error instanceof BindingError, error instanceof RequestError]).toEqual([true, false]);
  });

  test('cannot be read twice', async () => {
    for (const message of [post(json, JSON_TYPE), incoming(json)]) {
      await readBody(message, Jar);
      expect((await refusal(message)).issues).toMatchObject([
        { code: 'usage', message: expect.stringContaining('read already') },
      ]);
    }
  });

  test.each([undefined, json, { headers: { 'content-type': JSON_TYPE }, body: { count: 2 } }])(
    'cannot be %p',
    async (message) => {
      expect((await refusal(message)).issues[0].code).toBe('usage');
    },
  );
});
