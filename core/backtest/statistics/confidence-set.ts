import { indicesTo, innerProduct, meanOf } from '../../numerics/lists.ts';
import { pairsOf } from '../../numerics/pairs.ts';
import type { Random } from '../../numerics/random.ts';
import { bandwidthOf, centringLoss, normalEquivalent } from './long-run.ts';

/** Per model: its mean loss in each circular block resample of the days, less its mean loss. */
function resampledErrors(
  losses: number[][],
  block: number,
  random: Random,
  resamples: number,
): Float64Array[] {
  const days = losses[0].length;
  const divisor = days * Math.sqrt(centringLoss(block, days));
  const running = losses.map((series) => {
    const mean = meanOf(series);
    const totals = new Float64Array(days + block + 1);
    for (let t = 0; t < days + block; t++) totals[t + 1] = totals[t] + (series[t % days] - mean) / divisor;
    return totals;
  });
  const errors = losses.map(() => new Float64Array(resamples));
  for (let b = 0; b < resamples; b++) {
    for (let filled = 0; filled < days; filled += block) {
      const start = random.integer(days);
      const end = start + Math.min(block, days - filled);
      for (let m = 0; m < losses.length; m++) errors[m][b] += running[m][end] - running[m][start];
    }
  }
  return errors;
}

/**
 * Hansen, Lunde and Nason's model confidence set, by the range statistic. `losses[m][t]` gives one p-value a
 * model: the set at confidence 1 − α holds those whose p-value is at least α.
 */
export function confidenceSetPValues(
  losses: number[][],
  random: Random,
  { resamples = 2000, horizon = 1 } = {},
): number[] {
  const gaps = pairsOf(losses.length).map(({ i, j }) => ({
    i,
    j,
    daily: losses[i].map((loss, t) => loss - losses[j][t]),
  }));
  const block = Math.max(1, ...gaps.map(({ daily }) => bandwidthOf(daily, horizon)));
  const errors = resampledErrors(losses, block, random, resamples);
  let contests = gaps.map(({ i, j, daily }) => {
    const gap = meanOf(daily);
    const draws = errors[i].map((error, b) => Math.abs(error - errors[j][b]));
    const spread = Math.sqrt(innerProduct(draws, draws) / resamples);
    // Two models with the same losses give 0/0, which is a tie.
    const standardized = (value: number) => value / spread || 0;
    return {
      i,
      j,
      loser: gap > 0 ? i : j,
      statistic: normalEquivalent(standardized(Math.abs(gap)), block, daily.length, horizon),
      draws: draws.map(standardized),
    };
  });

  const pValues = losses.map(() => 1);
  let highest = 0;
  while (contests.length > 0) {
    const left = contests;
    const { loser, statistic } = left.reduce((a, b) => (b.statistic > a.statistic ? b : a));
    const beyond = indicesTo(resamples).filter((b) => left.some(({ draws }) => draws[b] >= statistic));
    highest = Math.max(highest, (beyond.length + 1) / (resamples + 1));
    pValues[loser] = highest;
    contests = left.filter(({ i, j }) => i !== loser && j !== loser);
  }
  return pValues;
}
