import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { request } from 'node:http';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { text } from 'node:stream/consumers';
import { gzipSync } from 'node:zlib';
import { ROOT, tsc } from './support/processes';

const EXAMPLES = join(ROOT, 'examples/http');
const json = (id) => `{"id":${id},"note":"Señor","lines":[{"sku":"0042","quantity":1,"price":7.50}]}`;
const xml = (id) =>
  `<order xmlns="urn:shop" id="${id}"><note>Señor</note><line sku="0042"><quantity>1</quantity><price>7.50</price></line></order>`;
const DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>';

beforeAll(() => expect(tsc(['--project', '.'], EXAMPLES)).toBe(''));

let address: string;

/** Runs a server for the tests of one block. */
function serve(name) {
  let server: ReturnType<typeof spawn>;

  beforeAll(async () => {
    server = spawn(process.execPath, [`generated/${name}.js`], { cwd: EXAMPLES, env: { ...process.env, PORT: '0' } });
    const log = text(server.stderr);
    address = await new Promise((resolve, reject) => {
      createInterface(server.stdout).once('line', resolve);
      server.once('exit', async () => reject(new Error(await log)));
    });
    expect(address).toMatch(/^http:\/\/127\.0\.0\.1:\d+$/);
  });

  afterAll(() => void server.kill());
}

describe.each(['fastify', 'express', 'nest'])('the %s example', (name) => {
  serve(name);

  const get = (id, accept = '*/*') => fetch(`${address}/orders/${id}`, { headers: { accept } });
  const place = (body, type, headers = {}) =>
    fetch(`${address}/orders`, { method: 'POST', body, headers: { 'content-type': type, ...headers } });
  const seen = async (response) => [response.status, response.headers.get('content-type'), await response.text()];

  test('takes JSON and gives XML, with every digit', async () => {
    const id = '9007199254740993';
    expect(await seen(await place(json(id), 'application/json'))).toEqual([201, 'application/json', json(id)]);
    const response = await get(id, 'application/json;q=0.5, application/xml');
    expect(response.headers.get('vary')).toBe('Accept');
    expect(await seen(response)).toEqual([200, 'application/xml; charset=utf-8', DECLARATION + xml(id)]);
  });

  test('takes compressed XML in another charset and gives JSON', async () => {
    const body = gzipSync(Buffer.from(xml(2), 'latin1'));
    const response = await place(body, 'application/vnd.shop+xml; charset=iso-8859-1', { 'content-encoding': 'gzip' });
    expect(await seen(response)).toEqual([201, 'application/json', json(2)]);
  });

  test.each([
    [400, '{"id":', 'application/json'],
    [400, '', 'application/xml'],
    [415, 'id=3', 'application/x-www-form-urlencoded'],
    [415, '{}', 'json'],
    [422, '{"lines":[]}', 'application/json'],
  ])('answers %i to %p as %s', async (status, body, type) => {
    const response = await place(body, type);
    expect([response.status, response.headers.get('content-type')]).toEqual([status, 'application/problem+json']);
    expect((await response.json()).status).toBe(status);
  });

  test('tells where an order is wrong, in the format that is accepted', async () => {
    const response = await place(xml(4).replace('>1<', '>0<'), 'text/xml', { accept: 'text/xml' });
    expect(await seen(response)).toEqual([
      422,
      'application/problem+xml; charset=utf-8',
      expect.stringContaining('<path>$.lines[0].quantity</path><line>1</line>'),
    ]);
  });

  test('places no order that it could not answer', async () => {
    expect((await place(json(5), 'application/json', { accept: 'text/csv' })).status).toBe(406);
    expect(await (await get(5)).json()).toEqual({ title: 'Not Found', status: 404, detail: 'there is no such order' });
  });

  test('answers HEAD as it does GET, without the body', async () => {
    const head = async (id) => seen(await fetch(`${address}/orders/${id}`, { method: 'HEAD' }));
    await place(json(7), 'application/json');
    expect([await head(7), await head(8)]).toEqual([
      [200, 'application/json', ''],
      [404, 'application/problem+json', ''],
    ]);
  });

  test('takes a malformed path for a bad request', async () => {
    expect((await get('%E0')).status).toBe(400);
  });

  test('hides a fault in its own response, and goes on', async () => {
    // JSON can hold a bell, and XML cannot.
    await place('{"id":6,"note":"secret\\u0007"}', 'application/json');
    const [status, , body] = await seen(await get(6, 'application/xml'));
    expect([status, body]).toEqual([
      500,
      `${DECLARATION}<problem xmlns="urn:ietf:rfc:7807"><title>Internal Server Error</title><status>500</status></problem>`,
    ]);
    expect((await get(6)).status).toBe(200);
  });

  test.each([
    ['is announced', { 'content-length': 2 ** 21 }, 1],
    ['is not announced', {}, 2 ** 20 + 1],
  ])('answers 413 before the end of a large body that %s', async (_, headers, sent) => {
    const upload = request(`${address}/orders`, {
      method: 'POST',
      headers: { 'content-type': 'application/json', ...headers },
    });
    upload.write(Buffer.alloc(sent, ' '));
    const [response] = await once(upload, 'response');
    expect([response.statusCode, response.headers.connection]).toEqual([413, 'close']);
    expect(JSON.parse(await text(response)).detail).toBe('the body is over the limit of 1048576 bytes');
    upload.destroy();
  });
});

describe('the PATCH example', () => {
  serve('patch');

  const current = async () => (await fetch(`${address}/orders/A7`)).json();
  const patch = (kind, body) =>
    fetch(`${address}/orders/A7`, {
      method: 'PATCH',
      headers: { 'content-type': `application/${kind}+json` },
      body: typeof body === 'string' ? body : JSON.stringify(body),
    });

  test('applies a JSON Patch with every digit, and raises the version', async () => {
    const { version } = await current();
    const response = await patch('json-patch', '[{"op":"replace","path":"/lines/0/price","value":8.10}]');
    expect([response.status, await response.text()]).toEqual([200, expect.stringContaining('"price":8.10')]);
    expect((await current()).version).toBe(version + 1);
  });

  test('takes one of two patches that rest on the same version, and answers the other with 409', async () => {
    const { version } = await current();
    const responses = await Promise.all(['a', 'b'].map((note) => patch('merge-patch', { version, note })));
    const [taken, refused] = await Promise.all(responses.sort((a, b) => a.status - b.status).map((it) => it.json()));
    expect(refused).toMatchObject({
      status: 409,
      detail: `$.version: Order "A7" is at version ${version + 1}, but the change rests on ${version}`,
    });
    expect(await current()).toEqual(taken);
  });

  test.each([
    [409, 'json-patch', [{ op: 'test', path: '/version', value: 0 }]],
    [422, 'json-patch', [{ op: 'remove', path: '/lines/9' }]],
    [422, 'json-patch', [{ op: 'replace', path: '/lines/0/quantity', value: 0 }]],
    [422, 'merge-patch', { paid: true }],
    [422, 'merge-patch', { id: 'B8' }],
    [400, 'merge-patch', '{"note":'],
    [415, 'other', {}],
  ])('answers %i to the %s %j, and changes nothing', async (status, kind, body) => {
    const before = await current();
    expect([(await patch(kind, body)).status, await current()]).toEqual([status, before]);
  });
});
