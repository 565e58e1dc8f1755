import fc from 'fast-check';
import { BindingError, validate } from 'treebind';
import { anyType } from './support/any-type';
import { FORMATS } from './support/calls';

const RUNS = { seed: 2031, numRuns: Number(process.env.RUNS ?? 400) };

describe.each(FORMATS)('in $format', ({ read, write }) => {
  test('a value of any type survives a round trip or is refused', () => {
    let survived = 0;
    const samples = anyType.chain(({ type, values }) => fc.tuple(fc.constant(type), values, fc.constantFrom(0, 2)));
    fc.assert(
      fc.property(samples, ([type, value, indent]) => {
        expect(validate(value, { type }).issues).toEqual([]);
        let document: string;
        try {
          document = write(value, { type, indent });
        } catch (error) {
          if (!(error instanceof BindingError)) throw error;
          for (const { code } of error.issues) expect(['unwritable', 'duplicate']).toContain(code);
          return;
        }
        expect({ document, value: read(document, type, { unknown: 'reject' }) }).toEqual({ document, value });
        survived++;
      }),
      RUNS,
    );
    expect(survived).toBeGreaterThan(RUNS.numRuns * 0.7);
  });
});
