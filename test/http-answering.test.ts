import * as esbuild from 'esbuild';
import { BindingError, createContext, define, fromJson, t, validate } from 'treebind';
import { negotiate, problem, RequestError, readBody, respond } from 'treebind/http';
import { parseXml } from 'treebind/xml';
import { issueOf, make } from './support/calls';
import { accepting, failureOf, Jar, post } from './support/http';
import { linkedProject, node } from './support/processes';

const jar = make(Jar, { label: 'ñ', count: 2 });
const DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>';
const XML = accepting('application/xml');
const ANY = accepting(undefined);
const resolveDir = linkedProject();

describe('negotiation', () => {
  test.each([
    [undefined, 'application/json'],
    ['', 'application/json'],
    ['*/*', 'application/json'],
    ['application/*', 'application/json'],
    ['text/*', 'text/xml'],
    ['APPLICATION/XML', 'application/xml'],
    ['application/json; charset=UTF-8', 'application/json'],
    ['application/json;q=0.5, application/xml;q=0.51', 'application/xml'],
    ['application/xml, */*', 'application/xml'],
    ['*/*, application/json;q=0', 'application/xml'],
    ['application/*;q=0, */*', 'text/xml'],
    ['application/*;q=0.9, application/json;q=0.1', 'application/xml'],
    ['text/html;x="a,application/json", text/xml;q=0.1', 'text/xml'],
    ['text/html, image/gif, *; q=.2, */*; q=.2', 'application/json'],
    ['text/html,application/xhtml+xml,application/xml;q=0.9,*/*;q=0.8', 'application/xml'],
  ])('of %p gives %s', (accept, type) => {
    expect(negotiate(accepting(accept))).toBe(type);
    expect(respond(accepting(accept), jar).headers.get('content-type').split(';')[0]).toBe(type);
  });

  test.each(['text/html', '*/*;q=0', 'application/json;charset=utf-16', 'application/json;v=2', 'nonsense'])(
    'of %p fails with 406',
    async (accept) => {
      expect((await failureOf(() => negotiate(accepting(accept)))).status).toBe(406);
      const response = problem(accepting(accept), await failureOf(() => respond(accepting(accept), jar)));
      expect([response.status, response.headers.get('vary')]).toEqual([406, 'Accept']);
      expect((await response.json()).detail).toContain('application/json, application/xml or text/xml');
    },
  );

  test('goes by what the call produces', async () => {
    const produces = ['application/vnd.shop+xml', 'application/vnd.shop+json'];
    expect(await respond(ANY, jar, { produces }).text()).toContain('<jar ');
    expect(await respond(accepting(produces[1]), jar, { produces }).json()).toEqual({ label: 'ñ', count: 2 });
    expect((await failureOf(() => negotiate(XML, { produces }))).status).toBe(406);
  });
});

describe('a response', () => {
  test.each([
    [ANY, 'application/json', '{"label":"ñ","count":2}'],
    [XML, 'application/xml; charset=utf-8', `${DECLARATION}<jar label="ñ"><count>2</count></jar>`],
  ])('has its type, its body and Vary (%#)', async (request, type, body) => {
    const response = respond(request, jar);
    expect([response.status, Object.fromEntries(response.headers)]).toEqual([
      200,
      { 'content-type': type, vary: 'Accept' },
    ]);
    expect(await response.clone().text()).toBe(body);
    expect(await readBody(response, Jar)).toStrictEqual(jar);
  });

  test.each([
    ['Origin', 'Origin, Accept'],
    ['Accept-Language', 'Accept-Language, Accept'],
    ['origin, accept', 'origin, accept'],
    ['*', '*'],
  ])('that varies by %s varies by %s', (vary, result) => {
    expect(respond(ANY, jar, { headers: { vary } }).headers.get('vary')).toBe(result);
  });

  test('keeps the status and the headers that it is given, but for those of its body', () => {
    const headers = [
      ['set-cookie', 'a=1'],
      ['set-cookie', 'b=2'],
      ['content-type', 'text/html'],
      ['content-length', '1'],
    ];
    const response = respond(ANY, jar, { status: 201, headers });
    expect([response.status, ...response.headers]).toEqual([
      201,
      ['content-type', 'application/json'],
      ...headers.slice(0, 2),
      ['vary', 'Accept'],
    ]);
  });

  test('of undefined has no body, whatever is accepted', () => {
    expect(respond(accepting('text/html'), undefined)).toMatchObject({ status: 204, body: null });
    expect(respond(ANY, undefined, { status: 304 })).toMatchObject({ status: 304, body: null });
  });

  test('takes the options of both formats', async () => {
    const Shelf = t.object({ jar: t.array(Jar) });
    const options = { type: Shelf, root: 'shelf', fragment: true, htmlSafe: true, view: ['jar.label'] };
    const shelf = { jar: [make(Jar, { label: '<' })] };
    expect(await respond(ANY, shelf, options).text()).toBe('{"jar":[{"label":"\\u003c"}]}');
    expect(await respond(XML, shelf, options).text()).toBe('<shelf><jar label="&lt;"/></shelf>');
  });

  test('gives a root element to a value that cannot tell one', async () => {
    const type = t.array(Jar);
    expect(await respond(XML, [jar], { type, fragment: true }).text()).toBe(
      '<response><jar label="ñ"><count>2</count></jar></response>',
    );
    expect(await readBody(respond(XML, [jar]), type)).toStrictEqual([jar]);
    expect(await respond(XML, { state: 'up' }, { fragment: true }).text()).toBe(
      '<response><state>up</state></response>',
    );
  });

  test("follows a context, and is UTF-8 whatever that one's input is", async () => {
    const context = createContext({ naming: 'PascalCase', mediaType: 'application/json', encoding: 'latin1' });
    expect(await respond(ANY, jar, { context }).text()).toBe('{"jar":{"Label":"ñ","Count":2}}');
    expect(await respond(XML, jar, { context }).text()).toBe(`${DECLARATION}<jar Label="ñ"><Count>2</Count></jar>`);
  });

  test.each([{ status: 204 }, { status: 99 }, { status: '200' }, { produces: ['*/*'] }, { headers: { a: 'b\nc' } }])(
    'refuses %p',
    (options) => {
      expect(issueOf(() => respond(ANY, jar, options)).code).toBe('usage');
    },
  );
});

describe('problem details', () => {
  const answer = async (request, type = Jar, options?) =>
    problem(request, await failureOf(() => readBody(request, type, options)));

  test('list the issues of a body', async () => {
    const response = await answer(post('{"label":7,\n"count":0}', 'application/json'));
    expect([response.status, response.headers.get('content-type')]).toEqual([422, 'application/problem+json']);
    expect(await response.json()).toEqual({
      title: 'Unprocessable Content',
      status: 422,
      detail: '$.label: expected a string, found 7 (and 1 more issue)',
      issues: [
        { code: 'type', message: 'expected a string, found 7', path: '$.label', line: 1, column: 10 },
        { code: 'facet', message: 'expected an integer of at least 1, found 0', path: '$.count', line: 2, column: 9 },
      ],
    });
  });

  test.each(['application/problem+xml', 'application/xml', 'text/xml, application/json;q=0.5'])(
    'are XML for %s',
    async (accept) => {
      const error = new RequestError(422, [{ code: 'facet', message: 'a < b', path: '$.c', file: '/srv/x', cause: 1 }]);
      const response = problem(accepting(accept), error, { instance: '/log/7' });
      expect(response.headers.get('content-type')).toBe('application/problem+xml; charset=utf-8');
      expect(await response.text()).toBe(
        `${DECLARATION}<problem xmlns="urn:ietf:rfc:7807"><title>Unprocessable Content</title><status>422</status>` +
          '<detail>$.c: a &lt; b</detail><instance>/log/7</instance>' +
          '<issues><i><code>facet</code><message>a &lt; b</message><path>$.c</path></i></issues></problem>',
      );
    },
  );

  test.each(['\\uffff', '\\ud800', `${'x'.repeat(39)}😀`, ']]><x>'])('can repeat the text %s', async (text) => {
    const request = (accept) => post(`{"count":"${text}"}`, 'application/json', { accept });
    expect(parseXml(await (await answer(request('text/xml'))).text()).children[0].name).toBe('problem');
    expect((await (await answer(request('*/*'))).json()).status).toBe(422);
  });

  test("have the headers of the error and the caller's", async () => {
    const error = await failureOf(() => readBody(post('', 'text/csv'), Jar, { consumes: ['text/xml'] }));
    const { status, headers } = problem(ANY, error, { headers: { 'x-trace': '7' } });
    expect([status, headers.get('accept'), headers.get('x-trace')]).toEqual([415, 'text/xml', '7']);
  });

  test.each([
    [['conflict'], 409, 409],
    [['patch'], 422, 422],
    [['facet'], 500, 422],
    [['syntax'], 500, 400],
    [['callback', 'conflict'], 500, 500],
    [['usage'], 500, 500],
  ])('of the issues %j are a %i, and a %i once those are laid on the client', (codes, status, laid) => {
    const error = new BindingError(codes.map((code) => ({ code, message: 'no', path: '$' })));
    expect([error, RequestError.from(error)].map((own) => problem(ANY, own).status)).toEqual([status, laid]);
  });

  test("tell of the server's own refusals", async () => {
    expect(await problem(ANY, new RequestError(404, 'no such jar')).json()).toEqual({
      title: 'Not Found',
      status: 404,
      detail: 'no such jar',
    });
    const { issues } = validate(make(Jar, { count: 0 }));
    expect((await problem(ANY, new RequestError(422, issues)).json()).issues).toEqual(issues);
    expect(issueOf(() => new RequestError(500, 'secret')).code).toBe('usage');
  });

  test.each([
    ['{"count":"2"}', 'application/json', 'expected an integer, found "2"'],
    ['{}'.padEnd(99), 'application/json', 'the body is over the limit of 50 bytes'],
    [Buffer.from([0x22, 0xf1, 0x22]), 'application/json', 'the bytes here are not valid UTF-8'],
    ['{"count":"; an option"}', 'application/json', 'expected an integer, found "; an option"'],
    ['{"count":', 'application/json', expect.stringMatching(/; the document is cut short$/)],
    ['<jar label="a & b"/>', 'text/xml', expect.not.stringContaining('lenientParser')],
  ])('leave out advice that only a programmer could follow (%#)', async (body, type, message) => {
    const { issues } = await (await answer(post(body, type), Jar, { limits: { inputSize: 50 } })).json();
    expect(issues[0].message).toEqual(message);
  });

  const throwing = (work) => t.adapt(t.string, { marshal: String, unmarshal: work });
  const secretive = throwing(() => {
    throw new Error('secret');
  });

  test.each([
    ['an adapter', secretive],
    ['an adapter in a union', t.union([t.int, secretive])],
    ['an adapter in a union in a union', t.union([t.boolean, t.union([t.int, secretive])])],
  ])('do not repeat what %s threw', async (_, type) => {
    const response = await answer(post('{"a":"x"}', 'application/json'), t.object({ a: type }));
    expect(response.status).toBe(422);
    expect(await response.clone().text()).not.toContain('secret');
    expect((await response.json()).issues).toMatchObject([{ path: '$.a', message: 'the value is not accepted' }]);
  });

  class Clash {}
  define(Clash, { properties: { a: { type: t.int, name: 'secret' }, b: { type: t.int, name: 'secret' } } });
  class Unmade {}
  define(Unmade, { creator: { args: [], factory: () => 'secret' } });
  const read = (body, type) => () => readBody(post(body, 'application/json'), type);

  test.each([
    ['an invalid response', () => respond(ANY, make(Jar, { count: 'secret' }))],
    ['a response that XML cannot hold', () => respond(XML, make(Jar, { label: 'secret\u0007' }))],
    ['a faulty mapping', read('{}', Clash)],
    [
      'a faulty mapping inside an adapter',
      read(
        '"{}"',
        throwing((text) => fromJson(text, Clash)),
      ),
    ],
    ['a creator that breaks its contract', read('{}', Unmade)],
    ['a missing type', read('{}', undefined)],
    ["a document of the server's own", () => fromJson('{"count":"secret"}', Jar)],
    ["another server's response", () => readBody(Response.json({ count: 'secret' }), Jar)],
    ['an error with a status', () => Promise.reject(Object.assign(new Error('secret'), { status: 400, issues: [] }))],
    [
      'a mapping fault that is passed off',
      () => Promise.reject(new RequestError(422, [issueOf(() => fromJson('{}', Clash))], { a: 'b' })),
    ],
    ['a thrown null', () => Promise.reject(null)],
  ])('of %s are a bare 500', async (_, call) => {
    const response = problem(ANY, await failureOf(call));
    expect([response.status, [...response.headers.keys()], await response.text()]).toEqual([
      500,
      ['content-type', 'vary'],
      '{"title":"Internal Server Error","status":500}',
    ]);
  });
});

test('the entry point bundles for browsers, and stays out of other programs', () => {
  const bundle = (contents) =>
    esbuild.buildSync({ stdin: { contents, resolveDir }, bundle: true, format: 'esm', write: false }).outputFiles[0]
      .text;
  expect(bundle("export * from 'treebind/http';")).toContain('Negotiator');
  expect(bundle("export * from 'treebind';")).not.toMatch(/Negotiator|RequestError/);
});

test('a required copy and an imported one agree on whose fault it is, without generating code', () => {
  const script = `const { readBody } = require('treebind/http');
    const request = new Request('http://shop.example/', { method: 'POST', headers: { 'content-type': 'text/xml' }, body: '<a>x</a>' });
    readBody(request, require('treebind').t.int).catch(async (error) => {
      const other = await import('treebind/http');
      console.log(other.readBody !== readBody, error instanceof other.RequestError, other.problem(request, error).status);
    });`;
  expect(node(['--disallow-code-generation-from-strings', '-e', script], resolveDir)).toBe('true true 422');
});
