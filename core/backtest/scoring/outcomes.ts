import type { Panel } from '../../market/panel.ts';
import { indicesTo, sum } from '../../numerics/lists.ts';
import { pairIndex } from '../../numerics/pairs.ts';
import { DAYS_OF_INTEREST } from '../../portfolio/calendar.ts';
import type { ScoringInput } from './scores.ts';

/** The night's share of risk is too noisy to measure over fewer days. */
const FEWEST_SCALING_DAYS = 250;

/** What happened on one day forecast. Every model is judged on the same. */
export interface Outcome {
  /** As the panel has them: NaN where missing, and after a gap the whole gap's return. */
  returns: number[];
  /** The assets whose return is of this day alone. */
  genuine: number[];
  complete: boolean;
  /** Null unless every element was measured. */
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
function realizedOn({ realizedVariance, realizedCorrelation }: Panel, t: number): number[][] | null {
  const variances = realizedVariance.map((series) => series[t]);
  if (!variances.every((variance) => variance > 0)) return null;
  const rho = (i: number, j: number) => realizedCorrelation[pairIndex(i, j)]?.[t] ?? NaN;
  if (!variances.every((_, i) => variances.every((_, j) => i === j || Math.abs(rho(i, j)) < 1))) return null;
  return variances.map((a, i) => variances.map((b, j) => (i === j ? a : Math.sqrt(a * b) * rho(i, j))));
}

/** √(Σ r² / Σ RV) over the given days. */
function nightScale(returns: Float64Array, variances: Float64Array, days: number[]): number {
  const both = days.filter((t) => variances[t] > 0 && !Number.isNaN(returns[t]));
  return Math.sqrt(sum(both.map((t) => returns[t] ** 2)) / sum(both.map((t) => variances[t]))) || 1;
}

export function outcomesOf({
  panel,
  dates,
  rates,
}: Pick<ScoringInput, 'panel' | 'dates' | 'rates'>): Outcome[] {
  const places = new Map(panel.dates.map((date, t) => [date, t]));
  const days = dates.map((date) => {
    const t = places.get(date);
    if (t === undefined) throw new Error(`The data has no day ${date} to score.`);
    return t;
  });
  const oneDay = panel.returns.map(oneDayReturns);
  const end = days[days.length - 1] + 1;
  const scalingDays = indicesTo(end).slice(-Math.max(end - days[0], FEWEST_SCALING_DAYS));
  const scales = oneDay.map((returns, i) => nightScale(returns, panel.realizedVariance[i], scalingDays));

  return days.map((t, n) => {
    const genuine = indicesTo(oneDay.length).filter((i) => !Number.isNaN(oneDay[i][t]));
    const realized = realizedOn(panel, t);
    return {
      returns: panel.returns.map((series) => series[t]),
      genuine,
      complete: genuine.length === oneDay.length,
      realized,
      proxy: realized && realized.map((row, i) => row.map((value, j) => value * scales[i] * scales[j])),
      rate: rates[n] / DAYS_OF_INTEREST,
    };
  });
}
