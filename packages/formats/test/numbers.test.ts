import fc from 'fast-check';
import { t } from 'treebind';
import { numberPattern } from 'treebind/formats';
import { contextOf, expectDocuments } from '../../../test/support/calls';
import {
  expectFault,
  expectRead,
  expectRoundTrip,
  expectSpelling,
  expectUnreadable,
  expectUnwritable,
} from './spellings';

const DE = { locale: 'de-DE' };

test.each(
  [
    ['#,##0.00', {}, 1234567.5, '1,234,567.50'],
    ['#,##0.00', DE, -1234.5, '-1.234,50'],
    ['#,##0.00', { locale: 'fr' }, 1234.5, '1\u202f234,50'],
    ['0.0', { locale: 'sv' }, -1.5, '−1,5'],
    ['#,##,##0', {}, 12345678, '1,23,45,678'],
    ['0.###', {}, 2, '2'],
    ['0.########', {}, 1e-7, '0.0000001'],
    ['#', {}, 1e21, '1000000000000000000000'],
    ['#.##', {}, 0, '0'],
    ['#.00', {}, 0.5, '.50'],
    ['000', { type: t.int }, 7, '007'],
    ['$#,##0.00;($#)', {}, -1234, '($1,234.00)'],
    ['0.00 EUR;0.00- EUR', {}, -3, '3.00- EUR'],
    ["'#'0 'o''clock;'", {}, 5, "#5 o'clock;"],
    ['0.#%', {}, 0.07, '7%'],
    ['0‰', {}, 0.029, '29‰'],
    ['0.00%', { type: t.decimal }, '0.1250', '12.50%'],
    ['#,##0.00', { type: t.decimal }, '12345678901234567890.10', '12,345,678,901,234,567,890.10'],
    ['#,##0.00', { type: t.bigint }, -9007199254740993n, '-9,007,199,254,740,993.00'],
  ].map(([pattern, options, value, text]) => ({ pattern, options, value, text })),
)('$pattern writes $text', ({ pattern, options, value, text }) => {
  expectSpelling(numberPattern(pattern, options), value, text);
});

test.each([
  ['#,##0.00', DE, '1234,50', 1234.5],
  ['#,##0.00', { locale: 'fr' }, '1 234\u00a0567,50', 1234567.5],
  ['#,##0', { locale: 'de-CH' }, "1'234", 1234],
  ['0.0', { locale: 'sv' }, '-1,5', -1.5],
  ['#.00', {}, '0.50', 0.5],
  ['0.###', { type: t.decimal }, '1.50', '1.50'],
])('%s with %j also reads %s', (pattern, options, text, value) =>
  expectRead(numberPattern(pattern, options), text, value),
);

test.each([
  ['#,##0.00', DE, ['1.234', '1.23', '12.34,50', '1,234.50', '1,5', '1,234', '1234.567,00']],
  ['0.###', DE, ['1.234', '1,', ',5', '1,2,3', '', '-', '+1', '1e3', '1 x', 'NaN', '007']],
  ['#,##0.###', DE, ['0.234', '1.2345', '.234', '1..234']],
  ['000', {}, ['7', '0007', '007.0']],
  ['0;(0)', {}, ['-1', '(1', '()']],
])('%s with %j refuses %j', (pattern, options, texts) => {
  for (const text of texts) expectUnreadable(numberPattern(pattern, options), text, `in the pattern "${pattern}"`);
});

test('a text that the type cannot hold is refused', () => {
  expectUnreadable(numberPattern('0.0', { type: t.int }), '1.5', 'it is not an integer');
  expectUnreadable(numberPattern('0', { type: t.int }), '9007199254740993', 'too large for t.int');
  expectUnreadable(numberPattern('0'), '9'.repeat(400), 'too large for t.number');
  expectUnreadable(numberPattern('0', { type: t.bigint }), '9'.repeat(10_001), 'more than 10000 digits');
});

test('a value that the pattern cannot show is refused', () => {
  expectUnwritable(numberPattern('0.00'), 1.005, '1.005 needs more than 2 fraction digits; set rounding');
  expectUnwritable(numberPattern('0'), Number.NaN, 'NaN has no digits');
  expectUnwritable(numberPattern('0'), '1', 'expected a number, found "1"');
  expectUnwritable(numberPattern('0.0', { type: t.int }), 1.5, 'expected an integer');
  expectSpelling(numberPattern('0.0', { type: t.decimal }), '1.500', '1.5', '1.5');
});

test.each([
  ['halfEven', ['0.2', '0.4', '-0.2', '10.0', '0.0']],
  ['halfExpand', ['0.3', '0.4', '-0.3', '10.0', '0.0']],
  ['halfTrunc', ['0.2', '0.3', '-0.2', '10.0', '0.0']],
  ['ceil', ['0.3', '0.4', '-0.2', '10.0', '0.0']],
  ['floor', ['0.2', '0.3', '-0.3', '9.9', '-0.1']],
  ['expand', ['0.3', '0.4', '-0.3', '10.0', '-0.1']],
  ['trunc', ['0.2', '0.3', '-0.2', '9.9', '0.0']],
])('rounding %s gives %j', (rounding, texts) => {
  const type = numberPattern('0.0', { rounding });
  for (const [at, value] of [0.25, 0.35, -0.25, 9.951, -0.001].entries())
    expectSpelling(type, value, texts[at], Number(texts[at]));
});

test.each([
  ['', {}, 'no digit'],
  ['0;', {}, 'no digit'],
  ['#.##0,00', {}, 'in every locale'],
  ['0#', {}, 'in the order of'],
  ['#,', {}, 'in the order of'],
  ['# ##0', {}, 'stands apart'],
  ['0.0E0', {}, 'exponents'],
  ['¤0', {}, 'the currency itself'],
  ['0.05', {}, '5 is not supported'],
  ['0;0', {}, 'look like positive'],
  ['0%;-0', {}, 'both subpatterns'],
  ['0;-0;0', {}, 'more than two'],
  ['0', { locale: 'zz' }, 'expected a locale'],
  ['0', { rounding: 'up' }, 'expected the rounding'],
  ['0', { type: t.string }, 'must be t.number, t.int, t.bigint or t.decimal'],
])('%j with %j is refused at once', (pattern, options, message) => {
  expectFault(() => numberPattern(pattern, options), message);
});

test('a pattern may serve every use of its type in a context', () => {
  const context = contextOf({ adapters: [numberPattern('0.00', { ...DE, type: t.decimal, everywhere: true })] });
  const type = t.object({ price: { type: t.decimal, xml: { as: 'attribute' } }, n: t.int }, { xml: { root: 'l' } });
  expectDocuments(
    { price: '7.50', n: 2 },
    { context, type, json: '{"price":"7,50","n":2}', xml: '<l price="7,50"><n>2</n></l>' },
  );
});

test('any number comes back in any locale', () => {
  const locales = fc.constantFrom('en', 'de', 'fr', 'de-CH', 'sv', 'ar', 'fa', 'es');
  const doubles = fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0);
  const property = fc.property(locales, doubles, fc.bigInt(), (locale, double, big) => {
    expectRoundTrip(numberPattern(`#,##0.${'#'.repeat(340)}%`, { locale }), double);
    expectRoundTrip(numberPattern('#,##,#00.0;(#)', { locale, type: t.bigint }), big);
    expectRoundTrip(numberPattern('#,##0.00 €', { locale, type: t.decimal }), `${big}.10`);
  });
  fc.assert(property, { seed: 7, numRuns: 150 });
});
