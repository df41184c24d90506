/** An iterated moving average: each asset's variance, and then the correlations of the returns standardised by it. */
import * as z from 'zod';
import { choleskyOf, gramOf } from '../../numerics/dense.ts';
import { type Series, seriesList, setProduct, seriesOf } from '../../numerics/series.ts';
import { inWorkspace } from '../../numerics/workspace.ts';
import type { CompletedWindow } from '../classical/completed.ts';
import { packedSchema, rowStart } from '../classical/packed.ts';

export interface Expert {
  /** Half-lives in days. */
  volatility: number;
  correlation: number;
  /** The share by which its variances are raised, which keeps it positive definite. */
  ridge: number;
}

export const EXPERTS: Expert[] = [
  { volatility: 10, correlation: 21, ridge: 0.05 },
  { volatility: 21, correlation: 63, ridge: 1e-6 },
  { volatility: 63, correlation: 125, ridge: 1e-6 },
  { volatility: 125, correlation: 250, ridge: 1e-6 },
  { volatility: 250, correlation: 500, ridge: 1e-6 },
];

/** A standardised return counts as no larger than this. */
const CLIP = 4.2;
/** Of the window's variance. A few days without a move would otherwise leave a fast average near zero. */
const LEAST_SHARE = 1e-3;

/** Exponentially weighted sums: of ones, of each asset's squared returns, and of the standardised returns' products. */
export const averagesSchema = z.object({
  weight: z.number(),
  squares: z.array(z.number()),
  products: packedSchema,
});
export type Averages = z.output<typeof averagesSchema>;

export const decayOf = (halfLife: number) => 2 ** (-1 / halfLife);

export const noAverages = (assets: number): Averages => ({
  weight: 0,
  squares: new Array<number>(assets).fill(0),
  products: new Float64Array(rowStart(assets)),
});

const varianceOf = (squares: number, weight: number, usual: number) =>
  weight > 0 ? Math.max(squares / weight, LEAST_SHARE * usual) : usual;

/** Writes asset i's volatility on each day from `from` on, given the days before, and returns its sums after the last. */
export function filterVolatility(
  out: Float64Array,
  { volatility }: Expert,
  { returns, unknown, variances }: CompletedWindow,
  i: number,
  from = 0,
  { weight, squares } = { weight: 0, squares: 0 },
) {
  const [decay, y, hidden, usual] = [decayOf(volatility), returns[i], unknown[i], variances[i]];
  for (let n = 0, t = from; n < out.length; n++, t++) {
    out[n] = Math.sqrt(varianceOf(squares, weight, usual));
    squares = decay * squares + y[t] * y[t] + hidden[t];
    weight = decay * weight + 1;
  }
  return { weight, squares };
}

export const standardised = (value: number, volatility: number) =>
  Math.max(-CLIP, Math.min(value / volatility, CLIP));

/** Takes days `from` to `to − 1` into the averages, in place. */
export function advance(
  averages: Averages,
  expert: Expert,
  window: CompletedWindow,
  from: number,
  to: number,
): void {
  const { returns, unknown } = window;
  const { weight, squares, products } = averages;
  const [days, decay] = [to - from, decayOf(expert.correlation)];
  inWorkspace(() => {
    const roots = seriesOf(Array.from({ length: days }, (_, n) => decay ** ((days - 1 - n) / 2)));
    const shocks = seriesList(returns.length, days);
    const hiddenSquares = shocks.map((row, i) => {
      const sums = filterVolatility(row, expert, window, i, from, { weight, squares: squares[i] });
      [averages.weight, squares[i]] = [sums.weight, sums.squares];
      const [y, hidden] = [returns[i], unknown[i]];
      let total = 0;
      for (let n = 0; n < days; n++) {
        if (hidden[from + n] > 0)
          total += (roots[n] * standardised(Math.sqrt(hidden[from + n]), row[n])) ** 2;
        row[n] = standardised(y[from + n], row[n]);
      }
      setProduct(row, 1, row, roots, 0, days);
      return total;
    });
    const kept = decay ** days;
    gramOf(shocks).forEach((row, i) => {
      row[i] += hiddenSquares[i];
      for (let j = 0, at = rowStart(i); j <= i; j++, at++) products[at] = kept * products[at] + row[j];
    });
  });
}

/** The Cholesky factor of the expert's covariance for the next day. */
export function factorOf(
  { weight, squares, products }: Averages,
  { ridge }: Expert,
  { variances }: CompletedWindow,
): Series[] {
  const own = squares.map((value, i) => varianceOf(value, weight, variances[i]));
  const scales = Float64Array.from(own, (variance, i) => Math.sqrt(variance / products[rowStart(i) + i]));
  const covariance = seriesList(own.length, own.length);
  covariance.forEach((row, i) => {
    // An asset that has not yet moved has no correlations.
    if (scales[i] === Infinity) scales[i] = 0;
    for (let j = 0, at = rowStart(i), scale = scales[i]; j < i; j++)
      row[j] = products[at++] * scale * scales[j];
    row[i] = (1 + ridge) * own[i];
  });
  const factor = choleskyOf(covariance);
  if (!factor) throw new RangeError('A moving covariance is not positive definite.');
  return factor;
}
