import { Temporal } from '@js-temporal/polyfill';
import fc from 'fast-check';
import { t } from 'treebind';
import { temporal, temporalTypes } from 'treebind/formats';
import { contextOf, FORMATS, plain } from '../../../test/support/calls';
import { expectFault, expectUnreadable, expectUnwritable } from './spellings';

const types = temporalTypes(Temporal);

test.each([
  ['Instant', '2031-02-01T09:30:00.123456789Z'],
  ['Instant', '2031-02-01T10:30+01:00', '2031-02-01T09:30:00Z'],
  ['ZonedDateTime', '2031-02-01T09:30:00+01:00[Europe/Paris]'],
  ['ZonedDateTime', '2031-02-01T09:30-03:30', '2031-02-01T09:30:00-03:30[-03:30]'],
  ['ZonedDateTime', '2031-02-01T09:30Z', '2031-02-01T09:30:00+00:00[UTC]'],
  ['PlainDate', '2031-02-01'],
  ['PlainDate', '-000044-03-15'],
  ['PlainDate', '2031-02-01[u-ca=hebrew]'],
  ['PlainTime', '09:30', '09:30:00'],
  ['PlainDateTime', '2031-02-01T09:30:00.5'],
  ['PlainYearMonth', '2031-02'],
  ['PlainYearMonth', '2031-02-01[u-ca=gregory]'],
  ['PlainMonthDay', '--02-29'],
  ['PlainMonthDay', '02-01', '--02-01'],
  ['Duration', '-P1Y2M3W4DT5H6M7.008S'],
])('%s reads and writes %s', (name, text, written = text) => {
  const type = temporal(Temporal[name]);
  for (const value of [plain.fromJson(`"${text}"`, type), plain.unmarshal(`<v> ${text} </v>`, type, { root: 'v' })]) {
    expect(value).toBeInstanceOf(Temporal[name]);
    expect(plain.toJson(value, { type })).toBe(`"${written}"`);
    expect(plain.marshal(value, { type, root: 'v' })).toBe(`<v>${written}</v>`);
  }
});

test.each([
  ['Instant', ['2031-02-01T09:30:00', '2016-12-31T23:59:60Z', '2031-02-01T09:30+01:00[Europe/Paris]']],
  [
    'ZonedDateTime',
    ['2031-02-01T09:30+05:00[Europe/Paris]', '2021-03-28T02:30[Europe/Paris]', '2021-10-31T02:30[Europe/Paris]'],
  ],
  ['PlainDate', ['2031-02-31', '2031-02-01T09:30', '2031-02-01[Europe/Paris]', '2031-02-01[x=y]', '']],
  ['PlainTime', ['24:00', '23:59:60', '09:30+01:00', '2031-02-01T09:30']],
  ['PlainDateTime', ['2031-02-01', '2031-02-01T09:30+01:00']],
  ['PlainYearMonth', ['2031-13', '2031-02-15', '2031-02-15[u-ca=iso8601]', '2031-02-15[u-ca=gregory]']],
  ['PlainMonthDay', ['--02-30', '04-31', '13-01', '01-32', '2031-02-01', '2031-02-01[u-ca=gregory]']],
  ['Duration', ['P', 'P1H', '90']],
])('%s refuses %j', (name, texts) => {
  for (const text of texts) expectUnreadable(types[name], text, `expected a Temporal.${name} such as`);
});

test('a value of another class is not written', () => {
  expectUnwritable(types.PlainDate, Temporal.PlainDateTime.from('2031-02-01T09:30'), 'expected a Temporal.PlainDate');
  expectUnwritable(types.PlainDate, '2031-02-01', 'expected a Temporal.PlainDate');
});

test('anything but a Temporal class is refused at once', () => {
  expectFault(() => temporal(Date), 'expected the Temporal class');
  expectFault(() => temporalTypes(undefined), 'expected the Temporal class');
});

test('as adapters, the types serve every use of their classes', () => {
  class Shift {
    day = Temporal.PlainDate.from('2031-02-01');
    length = Temporal.Duration.from('PT8H');
  }
  const context = contextOf({ adapters: types });
  expect(context.toJson(new Shift())).toBe('{"day":"2031-02-01","length":"PT8H"}');
  const shift = context.unmarshal('<v><day>2032-03-04</day><length>PT90M</length></v>', Shift, { root: 'v' });
  expect([shift.day.year, shift.length.minutes]).toEqual([2032, 90]);
  const [[key]] = context.fromJson('{"09:30":1}', t.map(Temporal.PlainTime, t.int));
  expect(key.minute).toBe(30);
});

test('any moment comes back as each class', () => {
  const zones = fc.constantFrom('UTC', 'Europe/Dublin', 'Asia/Kathmandu', '-03:30');
  const property = fc.property(fc.bigInt(-(10n ** 21n), 10n ** 21n), zones, (nanoseconds, zone) => {
    const zoned = new Temporal.ZonedDateTime(nanoseconds, zone);
    const date = zoned.toPlainDate();
    const values = [zoned, zoned.toInstant(), zoned.toPlainDateTime(), zoned.toPlainTime(), date];
    for (const value of [...values, date.toPlainYearMonth(), date.toPlainMonthDay()]) {
      const type = types[value[Symbol.toStringTag].replace('Temporal.', '')];
      for (const { read, write } of FORMATS) expect(read(write(value, { type }), type).equals(value)).toBe(true);
    }
  });
  fc.assert(property, { seed: 7, numRuns: 60 });
});
