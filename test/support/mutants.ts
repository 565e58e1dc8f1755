import fc from 'fast-check';

export const RUNS = Number(process.env.RUNS ?? 300);
export const SEED = Number(process.env.SEED ?? 1);

/** Small damage mostly breaks the syntax. Whole values, words and tags leave it sound, and reach the checks behind it. */
const UNITS = [
  /./gs,
  /./gs,
  /\w+/g,
  /(?<=")[^"<>]*(?="[\s/>,}\]])/g,
  /<[^<>]*\/>|<([\w:]+)[^<>]*>[^<]*<\/\1>|<![^<>]*>/g,
  / [\w-]+="[^"]*"|"\w+": ?"[^"]*",/g,
];

function damaged(text, [kind, unit, place, other, piece]) {
  const units = [...text.matchAll(UNITS[unit])];
  if (units.length === 0) return text + piece;
  const { 0: own, index } = units[place % units.length];
  const another = units[other % units.length][0];
  if (kind === 0 && unit === 0) return text.slice(0, index);
  const replacement = ['', '', piece, piece, piece + own, own + own, another, another + own][kind];
  return text.slice(0, index) + replacement + text.slice(index + own.length);
}

/** Copies of the samples with up to three changes each, in which `pieces` are put in. The same seed gives the same ones. */
export function mutants(samples, pieces, count) {
  const upTo = (max) => fc.noBias(fc.nat(max));
  const change = fc.tuple(
    upTo(7),
    upTo(UNITS.length - 1),
    upTo(9999),
    upTo(9999),
    fc.noBias(fc.constantFrom(...pieces)),
  );
  const mutant = fc
    .tuple(fc.constantFrom(...samples), fc.array(change, { minLength: 1, maxLength: 3 }))
    // Half of a surrogate pair could not reach another parser as UTF-8.
    .map(([sample, changes]) => Buffer.from(changes.reduce(damaged, sample)).toString());
  return fc.sample(mutant, { numRuns: count, seed: SEED });
}
