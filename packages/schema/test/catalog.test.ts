import { issueOf } from '../../../test/support/calls';
import { catalogResolver } from '../src/catalog';

const HOME = 'file:///c/';
const wrap = (body: string) => `<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">${body}</catalog>`;
const resolverOf = (body: string, others: Record<string, string> = {}) =>
  catalogResolver(`${HOME}main.xml`, (url) => ({ 'main.xml': wrap(body), ...others })[url.slice(HOME.length)]);

test.each([
  ['system', '<system systemId="x:/a" uri="hit"/>', { location: 'x:/a' }, 'hit'],
  ['uri', '<uri name="x:/a" uri="hit"/><uri name="x:/a" uri="late"/>', { location: 'x:/a' }, 'hit'],
  ['public', '<public publicId="-//A  B//EN" uri="hit"/>', { publicId: ' -//A\nB//EN', location: 'a' }, 'hit'],
  ['a public id as a URN', '<public publicId="-//A B//EN" uri="hit"/>', { location: 'urn:publicid:-:A+B:EN' }, 'hit'],
  ['a namespace as a URI', '<uri name="urn:n" uri="hit"/>', { namespace: 'urn:n', location: 'a' }, 'hit'],
  ['a namespace as a public id', '<public publicId="urn:n" uri="hit"/>', { namespace: 'urn:n' }, 'hit'],
  [
    'the location first',
    '<public publicId="p" uri="no"/><uri name="a" uri="hit"/>',
    { location: 'a', publicId: 'p' },
    'hit',
  ],
  [
    'the longest prefix',
    '<rewriteSystem systemIdStartString="x:/" rewritePrefix="no/"/><rewriteSystem systemIdStartString="x:/a/" rewritePrefix="r/"/>',
    { location: 'x:/a/b' },
    'r/b',
  ],
  [
    'a prefix before a suffix',
    '<uriSuffix uriSuffix="/a/b" uri="no"/><rewriteURI uriStartString="x:/" rewritePrefix="r/"/>',
    { location: 'x:/a/b' },
    'r/a/b',
  ],
  ['systemSuffix', '<systemSuffix systemIdSuffix="/b" uri="hit"/>', { location: 'x:/a/b' }, 'hit'],
  ['uriSuffix', '<uriSuffix uriSuffix="/b" uri="hit"/>', { location: 'x:/a/b' }, 'hit'],
  ['xml:base', '<group xml:base="g/"><uri xml:base="h/" name="a" uri="hit"/></group>', { location: 'a' }, 'g/h/hit'],
  ['escaped characters', '<uri name="%c3%a9%20a" uri="hit"/>', { location: 'é a' }, 'hit'],
])('a catalog resolves by %s', (_, body, request, expected) => {
  expect(resolverOf(body)(request)).toBe(HOME + expected);
});

test('prefer="system" hides public entries from a request that has a location', () => {
  const resolve = resolverOf('<group prefer="system"><public publicId="p" uri="hit"/></group>');
  expect([resolve({ publicId: 'p', location: 'a' }), resolve({ publicId: 'p' })]).toEqual([undefined, `${HOME}hit`]);
});

test('next catalogs may be missing, malformed or circular', () => {
  const resolve = resolverOf(
    '<nextCatalog catalog="gone"/><nextCatalog catalog="bad"/><nextCatalog catalog="d/next"/>',
    {
      bad: '<',
      'd/next': wrap('<nextCatalog catalog="../main.xml"/><uri name="a" uri="hit"/>'),
    },
  );
  expect([resolve({ location: 'a' }), resolve({ location: 'b' })]).toEqual([`${HOME}d/hit`, undefined]);
});

test.each([
  ['delegateSystem systemIdStartString', 'system systemId', 'location'],
  ['delegateURI uriStartString', 'uri name', 'location'],
  ['delegatePublic publicIdStartString', 'public publicId', 'publicId'],
])('%s asks the longest match first, and is final', (delegate, entry, key) => {
  const resolve = resolverOf(
    `<${delegate}="a" catalog="short"/><${delegate}="ab" catalog="long"/><nextCatalog catalog="next"/>`,
    {
      short: wrap(`<${entry}="abc" uri="no"/><${delegate}="a" catalog="main.xml"/>`),
      long: wrap(`<${entry}="abc" uri="hit"/>`),
      next: wrap(`<${entry}="abd" uri="no"/>`),
    },
  );
  expect([resolve({ [key]: 'abc' }), resolve({ [key]: 'abd' })]).toEqual([`${HOME}hit`, undefined]);
});

test('an endless chain of catalogs is cut off', () => {
  const resolve = catalogResolver(`${HOME}c`, () => wrap('<nextCatalog catalog="d/c"/>'));
  expect(() => resolve({ location: 'a' })).toThrow('at most 1000 catalogs');
});

test.each([
  [undefined, 'found nothing to read'],
  ['<catalog', 'expected'],
  ['<catalog/>', 'expected the root element'],
  [wrap('<uri name="a"/>'), 'expected the attribute uri on <uri>'],
])('a first catalog of %p is refused', (content, message) => {
  expect(issueOf(() => catalogResolver(`${HOME}c`, () => content))).toMatchObject({
    file: `${HOME}c`,
    message: expect.stringContaining(message),
  });
});
