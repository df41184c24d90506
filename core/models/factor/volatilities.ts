import type { Band } from '../../forecast/forecast.ts';
import { deviationsOf, meansOf } from '../../mcmc/tally.ts';
import { knownCount, sum } from '../../numerics/lists.ts';
import { Z_95 } from '../../numerics/normal.ts';
import type { Moments } from './reporter.ts';
import type { Sampled } from './target.ts';

/** An asset's own ratio of squared returns to fitted variance meets the book's as if that were so many days. */
const BOOK_RATIO_DAYS = 250;
const MOST_ENDPOINTS = 100;

/** What the chains say of each sampled asset, on the scale of log variance. */
export interface Volatilities {
  /** Where these assets stand among all. */
  positions: number[];
  /** Per day ahead: the logarithm of the expected variance, and the deviation of the log variance. */
  logVariances: number[][];
  deviations: number[][];
  /** Draws of tomorrow's expected log variance. */
  draws: number[][];
}

/** Real shocks have other tails than the model's, so each variance is scaled to match the squared returns seen. */
function logRatiosOf({ tallies }: Moments, { weightedSquares, target }: Sampled): number[] {
  const fitted = meansOf(tallies.weighted[0]);
  const ofBook = sum(weightedSquares) / sum(fitted);
  return weightedSquares.map((squares, i) => {
    const days = knownCount(target.logSquares[i]);
    const own = days > 0 ? squares / fitted[i] : 0;
    return Math.log((days * own + BOOK_RATIO_DAYS * ofBook) / (days + BOOK_RATIO_DAYS));
  });
}

export function volatilitiesOf(moments: Moments, sampled: Sampled): Volatilities {
  const { tallies, endpoints } = moments;
  const logRatios = logRatiosOf(moments, sampled);
  const thinning = Math.ceil(endpoints.length / MOST_ENDPOINTS);
  return {
    positions: sampled.positions,
    logVariances: tallies.variances.map((tally) =>
      Array.from(meansOf(tally), (value, i) => Math.log(value) + logRatios[i]),
    ),
    deviations: tallies.logVariances.map((tally) => Array.from(deviationsOf(tally))),
    draws: endpoints.filter((_, n) => n % thinning === 0),
  };
}

/** A band for each of `assets`. It is blank for one that is not sampled, and before an asset's first return. */
export function volatilityPathsOf(
  moments: Moments,
  sampled: Sampled,
  assets: string[],
): { dates: string[]; volatility: Band[] } {
  const { positions, target } = sampled;
  const dates = sampled.dates.slice(-target.shownDays);
  const first = sampled.dates.length - dates.length;
  const logRatios = logRatiosOf(moments, sampled);
  const biases = meansOf(moments.tallies.biases[0]);
  const bands = assets.map((name) => {
    const [value, lower, upper, realized] = [0, 1, 2, 3].map(() => new Float32Array(dates.length).fill(NaN));
    return { name, value, lower, upper, realized };
  });
  positions.forEach((position, i) => {
    const { value, lower, upper, realized } = bands[position];
    const [means, deviations] = [meansOf(moments.tallies.paths[i]), deviationsOf(moments.tallies.paths[i])];
    const listed = target.logSquares[i].findIndex((square) => !Number.isNaN(square));
    for (let t = Math.max(listed - first, 0); t < dates.length; t++) {
      const volatility = Math.exp((means[t] + logRatios[i]) / 2);
      const margin = Math.exp((Z_95 * deviations[t]) / 2);
      value[t] = volatility;
      lower[t] = volatility / margin;
      upper[t] = volatility * margin;
      realized[t] = Math.exp((target.x[i][first + t] - biases[i] + logRatios[i]) / 2);
    }
  });
  return { dates, volatility: bands };
}

/** `others` has a value for every asset, and the sampled ones take theirs from `own` instead. */
export function overlaid<Value>(others: Value[], own: Value[], positions: number[]): Value[] {
  const values = [...others];
  positions.forEach((position, i) => (values[position] = own[i]));
  return values;
}
