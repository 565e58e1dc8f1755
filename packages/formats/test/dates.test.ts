import { de } from 'date-fns/locale/de';
import { setDefaultOptions } from 'date-fns/setDefaultOptions';
import fc from 'fast-check';
import { t } from 'treebind';
import { datePattern } from 'treebind/formats';
import { contextOf, expectDocuments, issueOf, plain } from '../../../test/support/calls';
import {
  expectFault,
  expectRead,
  expectRoundTrip,
  expectSpelling,
  expectUnreadable,
  expectUnwritable,
} from './spellings';

const BERLIN = { zone: 'Europe/Berlin' };
const ISO = "yyyy-MM-dd'T'HH:mm:ss.SSSXXX";
const HTTP = 'EEE, dd MMM yyyy HH:mm:ss z';

const SPELLINGS = [
  ['dd.MM.yyyy', {}, '2031-02-01T00:00Z', '01.02.2031'],
  ['dd.MM.uuuu', BERLIN, '2031-01-31T23:00Z', '01.02.2031'],
  ['d/M/y', {}, '0031-02-01T00:00Z', '1/2/31'],
  ['yyyyMMddHmm', {}, '2031-02-01T09:05Z', '20310201905'],
  ['yyyy-D', {}, '2032-12-31T00:00Z', '2032-366'],
  [ISO, {}, '2031-02-01T09:30:00.007Z', '2031-02-01T09:30:00.007Z'],
  [ISO, BERLIN, '2031-07-01T09:30Z', '2031-07-01T11:30:00.000+02:00'],
  ['yyyy-MM-dd HH:mmZ', {}, '2031-02-01T09:30Z', '2031-02-01 09:30+0000'],
  ['yyyy-MM-dd HH:mmX', { zone: '-03:30' }, '2031-02-01T09:30Z', '2031-02-01 06:00-0330'],
  ['HH:mmX yyyy-MM-dd', { zone: '+10:00' }, '2031-02-01T09:30Z', '19:30+10 2031-02-01'],
  [HTTP, {}, '2031-02-01T09:30Z', 'Sat, 01 Feb 2031 09:30:00 GMT'],
  ['EEE MMM dd HH:mm:ss z yyyy', BERLIN, '2031-02-01T09:30Z', 'Sat Feb 01 10:30:00 GMT+01:00 2031'],
  ['MMM d, yyyy h:mm a', {}, '2031-02-01T00:30Z', 'Feb 1, 2031 12:30 AM'],
  ['EEEE, d. MMMM yyyy', { locale: 'de' }, '2031-03-02T00:00Z', 'Sonntag, 2. März 2031'],
  ['d MMMM yyyy', { locale: 'pl' }, '2031-02-01T00:00Z', '1 lutego 2031'],
  ['LLLL yyyy', { locale: 'pl' }, '2031-02-01T00:00Z', 'luty 2031'],
  ['yyyy年MMMd日', { locale: 'ja' }, '2031-11-01T00:00Z', '2031年11月1日'],
  ["K 'o''clock' a, ''yy", {}, '2031-01-01T17:00Z', "5 o'clock PM, '31"],
  ['kk:mm:ss.SSSSSS', {}, '1970-01-01T00:30:00.120Z', '24:30:00.120000'],
  ['dd.MM.', {}, '1972-02-29T00:00Z', '29.02.'],
  ['yy', {}, '1969-01-01T00:00Z', '69'],
  ['yy', {}, '2068-01-01T00:00Z', '68'],
  ['yyyy-MM-dd HH:mm:ss', { zone: 'Africa/Monrovia' }, '1970-01-01T12:00Z', '1970-01-01 11:15:30'],
  ['yyyy-MM-dd', { zone: 'America/Sao_Paulo' }, '2018-11-04T03:00Z', '2018-11-04'],
  ['yyyy-MM-dd HH:mm', BERLIN, '2021-10-31T00:30Z', '2021-10-31 02:30'],
];

afterEach(() => jest.restoreAllMocks());

test.each(SPELLINGS)('%s with %j writes %s as %s', (pattern, options, instant, text) => {
  expectSpelling(datePattern(pattern, options), new Date(instant), text);
});

test("nothing touches the host's zone, the console or the defaults of date-fns", () => {
  const local = Object.getOwnPropertyNames(Date.prototype).filter((name) => /^[gs]et(?!UTC|Time$)/.test(name));
  const spies = [...local.map((name) => jest.spyOn(Date.prototype, name)), jest.spyOn(console, 'warn')];
  setDefaultOptions({ locale: de });
  for (const [pattern, options, instant, text] of SPELLINGS)
    expectSpelling(datePattern(pattern, options), new Date(instant), text);
  setDefaultOptions({ locale: undefined });
  for (const spy of spies) expect(spy).not.toHaveBeenCalled();
});

test.each([
  ['d.M.yyyy', '01.02.2031', '2031-02-01T00:00Z'],
  ['dd-MMM-yy', '01-FEB-31', '2031-02-01T00:00Z'],
  [ISO, '2031-02-01T09:30:00.000-00:30', '2031-02-01T10:00Z'],
  [HTTP, 'Sat, 01 Feb 2031 00:30:00 +0100', '2031-01-31T23:30Z'],
  [HTTP, 'Sat, 01 Feb 2031 00:30:00 UTC', '2031-02-01T00:30Z'],
])('%s also reads %s', (pattern, text, instant) => expectRead(datePattern(pattern), text, new Date(instant)));

test.each([
  ['dd.MM.yyyy', {}, '31.02.2031', ': there is no such date or time'],
  ['dd.MM.yyyy', {}, '01.02.2031 x', ''],
  ['dd.MM.yyyy', {}, '01.02.31', ''],
  ['dd.MM.yyyy', {}, '1.2.2031', ''],
  ['dd.MM.yyyy', {}, '', ''],
  ['yyyy-DDD', {}, '2031-366', ': there is no such date or time'],
  ['HH:mm', {}, '24:00', ': there is no such date or time'],
  ['ss.SSSSSS', {}, '01.123456', ''],
  [ISO, {}, '2031-02-01T09:30:00.000+01:75', ''],
  [HTTP, {}, 'Mon, 01 Feb 2031 09:30:00 GMT', ': that date is another weekday'],
  [HTTP, {}, 'Sat, 01 Feb 2031 09:30:00 CST', ''],
  ['yyyy-MM-dd HH:mm', BERLIN, '2021-03-28 02:30', ': the clocks of Europe/Berlin skip it'],
  ['yyyy-MM-dd', { zone: 'Pacific/Apia' }, '2011-12-30', ': the clocks of Pacific/Apia skip it'],
])('%s with %j refuses %j', (pattern, options, text, reason) => {
  expectUnreadable(datePattern(pattern, options), text, `in the pattern "${pattern}", found "${text}"${reason}`);
});

test('white space around a date counts in JSON, and in XML only where the pattern has some', () => {
  expect(plain.unmarshal('<v>\n 2031 </v>', datePattern('yyyy'), { root: 'v' })).toEqual(new Date('2031-01-01'));
  expect(issueOf(() => plain.fromJson('"2031 "', datePattern('yyyy'))).message).toContain('found "2031 "');
  expectSpelling(datePattern('yyyy '), new Date('2031-01-01'), '2031 ');
});

test.each([
  ['dd.MM.yy', new Date('1968-12-31'), 'from 1969 to 2068'],
  ['yyyy', new Date('0000-06-01'), 'from 1 to 9999'],
  ['yyyy', new Date(8.64e15), 'from 1 to 9999'],
  ['yyyy', new Date(Number.NaN), 'expected a Date, found an invalid Date'],
  ['yyyy', '2031', 'expected a Date, found "2031"'],
])('%s does not write %p', (pattern, value, message) => expectUnwritable(datePattern(pattern), value, message));

test.each([
  ['YYYY-MM-dd', {}, 'the calendar year is yyyy'],
  ['yyyy-MM-DD', {}, 'the day of the month is dd'],
  ['yyyy-mm-dd', {}, 'the month is MM'],
  ['yyyy-MM-dd HH:MM', {}, 'the month twice'],
  ['yyyy-MM-ddTHH', {}, 'T is not supported; plain text goes in single quotes'],
  ['hh:mm', {}, 'a 12-hour clock needs a'],
  ['HH:mm a', {}, 'a needs the 12-hour clock'],
  ['EEE HH:mm', {}, 'a weekday needs a whole date'],
  ['yyyyMd', {}, 'varying width'],
  ['HH:mm[:ss]', {}, 'optional sections'],
  ['HH zzzz', {}, 'not written by name'],
  ['HH X Z', {}, 'the offset twice'],
  ["yyyy 'at", {}, 'a quote is not closed'],
  ['', {}, 'no field'],
  [undefined, {}, 'expected a date pattern'],
  ['yyyy', { zone: 'Nowhere+05' }, 'expected a zone'],
  ['yyyy', { locale: 'de_DE' }, 'expected a locale'],
  ['yyyy', { locale: 'zz' }, 'expected a locale'],
])('%j with %j is refused at once', (pattern, options, message) => {
  expectFault(() => datePattern(pattern, options), message);
});

test('a pattern serves as an attribute and as a map key', () => {
  const day = datePattern('dd.MM.yyyy');
  const date = new Date('2031-02-01');
  const type = t.object({ due: { type: day, xml: { as: 'attribute' } } }, { xml: { root: 'bill' } });
  expectDocuments({ due: date }, { type, json: '{"due":"01.02.2031"}', xml: '<bill due="01.02.2031"/>' });
  expectRoundTrip(t.object({ sales: t.map(day, t.int) }), { sales: new Map([[date, 3]]) });
  const issue = issueOf(() => plain.fromJson('{"due":"soon"}', type));
  expect(issue).toMatchObject({ path: '$.due', cause: expect.any(RangeError) });
});

test('a pattern serves every Date of a context only when it says so', () => {
  class Bill {
    due = new Date('2031-02-01');
  }
  const context = contextOf({ adapters: [datePattern('dd.MM.yyyy', { everywhere: true })] });
  expectDocuments(new Bill(), { context, json: '{"due":"01.02.2031"}' });
  const named = contextOf({ adapters: { day: datePattern('dd.MM.yyyy') } });
  expect(named.toJson(new Bill())).toBe('{"due":"2031-02-01T00:00:00.000Z"}');
});

test('any instant comes back in any zone and locale', () => {
  const zones = ['UTC', 'Europe/Dublin', 'Australia/Lord_Howe', 'America/St_Johns', 'Pacific/Apia'];
  const locales = ['en', 'fr', 'ru', 'ar', 'fa', 'th', 'zh', 'ko', 'tr', 'cs', 'fi', 'vi'];
  const types = locales.flatMap((locale, at) =>
    [ISO, 'EEE d MMM y h:m:s.SSS a z', 'EEEE d MMMM yyyy kk:mm:ss.SSSSSS Z'].map((pattern) =>
      datePattern(pattern, { locale, zone: zones[at % zones.length] }),
    ),
  );
  const dates = fc.date({ min: new Date('0001-01-03'), max: new Date('9999-12-29'), noInvalidDate: true });
  fc.assert(fc.property(fc.constantFrom(...types), dates, expectRoundTrip), { seed: 7, numRuns: 600 });
});
