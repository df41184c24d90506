import { chiSquaredTail } from './chi-squared.ts';

export interface CoverageTests {
  breaches: number;
  expected: number;
  /** P-values: of the right number of breaches, of their not clustering, and of both. */
  kupiec: number;
  independence: number | null;
  christoffersen: number | null;
}

function logLikelihood(hits: number, misses: number, chance = hits / (hits + misses)): number {
  return (hits && hits * Math.log(chance)) + (misses && misses * Math.log1p(-chance));
}

const kupiecRatio = (hits: number, days: number, chance: number) =>
  2 * (logLikelihood(hits, days - hits) - logLikelihood(hits, days - hits, chance));

/** From the binomial law itself: with a handful of breaches expected, the χ² law rejects too often. */
function exactPValue(ratio: number, days: number, chance: number): number {
  let [total, logWays] = [0, 0];
  for (let hits = 0; hits <= days; hits++) {
    if (kupiecRatio(hits, days, chance) >= ratio - 1e-9)
      total += Math.exp(logWays + logLikelihood(hits, days - hits, chance));
    logWays += Math.log((days - hits) / (hits + 1));
  }
  return Math.min(total, 1);
}

/** A Markov chain against independent days. Null unless both a breach and a quiet day have a day after them. */
function independenceRatio(breached: (boolean | null)[]): number | null {
  const count = (before: boolean, after: boolean) =>
    breached.filter((today, t) => today === after && breached[t - 1] === before).length;
  const [again, ended, begun, quiet] = [
    count(true, true),
    count(true, false),
    count(false, true),
    count(false, false),
  ];
  if (again + ended === 0 || begun + quiet === 0) return null;
  const chain = logLikelihood(again, ended) + logLikelihood(begun, quiet);
  return 2 * (chain - logLikelihood(again + begun, ended + quiet));
}

/** Kupiec's and Christoffersen's tests of breaches that should each have this `chance`. Null marks a day not scored. */
export function coverageTests(breached: (boolean | null)[], chance: number): CoverageTests {
  const days = breached.filter((day) => day !== null).length;
  const breaches = breached.filter(Boolean).length;
  const frequency = kupiecRatio(breaches, days, chance);
  const clustering = independenceRatio(breached);
  return {
    breaches,
    expected: days * chance,
    kupiec: exactPValue(frequency, days, chance),
    independence: clustering === null ? null : chiSquaredTail(clustering, 1),
    christoffersen: clustering === null ? null : chiSquaredTail(frequency + clustering, 2),
  };
}
