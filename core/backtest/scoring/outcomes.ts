import { entriesOf, type Panel } from '../../market/panel.ts';
import { indicesTo, sum } from '../../numerics/lists.ts';
import { pairCount, pairIndex } from '../../numerics/pairs.ts';
import { DAYS_OF_INTEREST } from '../../portfolio/calendar.ts';
import type { Leg } from '../schedule.ts';
import type { BacktestDay } from '../universe.ts';
import type { ScoringTerms } from './scores.ts';

/** The night's share of risk is too noisy to measure over fewer days. */
const FEWEST_SCALING_DAYS = 250;

/** What the scored assets did over one forecast's horizon. Every model is judged on the same. */
export interface Outcome {
  returns: number[];
  /** Null unless every element was measured on every day. */
  realized: number[][] | null;
  /** `realized`, scaled to the size of close-to-close returns. */
  proxy: number[][] | null;
  /** What cash earns, in percent. */
  rate: number;
}

/** An asset's first return counts as one day's, as it does for the models. */
function oneDayReturns(returns: Float64Array): Float64Array {
  const listing = returns.findIndex((value) => !Number.isNaN(value));
  return returns.map((value, t) => (t > listing && Number.isNaN(returns[t - 1]) ? NaN : value));
}

/** A variance of 0 or a correlation of ±1 comes from too few prices, and is a missing measure. */
function realizedOver(
  { realizedVariance, realizedCorrelation }: Panel,
  assets: number[],
  { from, to }: Leg,
): number[][] | null {
  const total = assets.map(() => assets.map(() => 0));
  for (let t = from; t < to; t++) {
    const variances = assets.map((i) => realizedVariance[i][t]);
    if (!variances.every((variance) => variance > 0)) return null;
    for (let a = 0; a < assets.length; a++) {
      total[a][a] += variances[a];
      for (let b = 0; b < a; b++) {
        const rho = realizedCorrelation[pairIndex(assets[a], assets[b])]?.[t] ?? NaN;
        if (!(Math.abs(rho) < 1)) return null;
        total[b][a] = total[a][b] += Math.sqrt(variances[a] * variances[b]) * rho;
      }
    }
  }
  return total;
}

export const hasEveryPair = ({ assets, realizedCorrelation }: Panel) =>
  entriesOf(realizedCorrelation).length === pairCount(assets.length);

/** Per asset: √(Σ r² / Σ RV) over the days from `first` on. Null for data that has no whole realized matrix. */
export function nightScalesOf(panel: Panel, first: number): number[] | null {
  if (!hasEveryPair(panel)) return null;
  const end = panel.dates.length;
  const days = indicesTo(end).slice(-Math.max(end - first, FEWEST_SCALING_DAYS));
  return panel.returns.map(oneDayReturns).map((returns, i) => {
    const variances = panel.realizedVariance[i];
    const both = days.filter((t) => variances[t] > 0 && !Number.isNaN(returns[t]));
    return Math.sqrt(sum(both.map((t) => returns[t] ** 2)) / sum(both.map((t) => variances[t]))) || 1;
  });
}

export function outcomeOf(
  panel: Panel,
  { t, scored, rate }: BacktestDay,
  { horizon, nightScales }: ScoringTerms,
): Outcome {
  const scales = scored.length > 0 && nightScales ? scored.map((i) => nightScales[i]) : null;
  const realized = scales && realizedOver(panel, scored, { from: t, to: t + horizon });
  return {
    // The return after a holiday makes up the whole gap.
    returns: scored.map((i) => panel.returns[i].subarray(t, t + horizon).reduce((a, b) => a + (b || 0), 0)),
    realized,
    proxy:
      scales && realized && realized.map((row, i) => row.map((value, j) => value * scales[i] * scales[j])),
    rate: (horizon * rate) / DAYS_OF_INTEREST,
  };
}
