import { gramOf } from '../../numerics/dense.ts';
import { fadingWeights } from '../../numerics/moving-average.ts';
import { dot, newSeries, type Series, seriesList, setProduct } from '../../numerics/series.ts';
import { dailyMean } from './shocks.ts';

/** An asset's beta on the market is drawn towards 1 as if by this many days. */
const BETA_DAYS = 10;
/** What is left of its return counts as its own, unrelated to any other's, as if by this many days. */
const OWN_DAYS = 20;
/** Keeps a matrix positive definite beside exact twins. */
const RIDGE = 1e-7;

/** Shocks, NaN where missing, and their daily mean. */
export interface Shocks {
  assets: Series[];
  market: Series;
}

export const withMarket = (assets: Series[]): Shocks => ({ assets, market: dailyMean(assets) });

/**
 * Writes an asset's weighted shocks with its missing days filled from the market, and returns the variance that is
 * then still lacking. What the market leaves unexplained is scaled up to stand for the missing days as well.
 */
function fillFromMarket(row: Series, shocks: Series, market: Series, roots: Series): number {
  const [dayWeight, marketVariance] = [roots[roots.length - 1] ** 2, dot(market, market, 0, market.length)];
  const prior = BETA_DAYS * dayWeight * marketVariance + RIDGE;
  let [share, cross, squares] = [0, prior, prior];
  for (let t = 0; t < row.length; t++) {
    if (Number.isNaN(shocks[t])) continue;
    share += roots[t] * roots[t];
    cross += row[t] * market[t];
    squares += market[t] * market[t];
  }
  const beta = cross / squares;
  // The power leaves next to nothing of it after a few holidays, which must not part twins.
  const ownShare = (1 - share) ** 3 * OWN_DAYS * dayWeight;
  const scale = 1 / Math.sqrt(share + ownShare);
  for (let t = 0; t < row.length; t++)
    row[t] = beta * market[t] + (Number.isNaN(shocks[t]) ? 0 : scale * (row[t] - beta * market[t]));
  return (ownShare / (share + ownShare)) * Math.max(1 - beta * beta * marketVariance, 0.25);
}

export interface WeightedCorrelation {
  correlation: Series[];
  /** Each asset's root mean squared shock. */
  deviations: Series;
  /** The number of equally weighted days that would be as precise. */
  days: number;
}

/** Of days `from` to `to − 1`, the latest counting most. It is positive definite whatever is missing. */
export function weightedCorrelation(
  shocks: Shocks,
  from: number,
  to: number,
  halfLife: number,
): WeightedCorrelation {
  const length = to - from;
  const weights = fadingWeights(length, halfLife);
  const [roots, market] = seriesList(2, length);
  for (let t = 0; t < length; t++) roots[t] = Math.sqrt(weights[t]);
  setProduct(market, 1, roots, shocks.market.subarray(from, to), 0, length);
  const rows = seriesList(shocks.assets.length, length);
  const lacking = rows.map((row, i) => {
    const own = shocks.assets[i].subarray(from, to);
    setProduct(row, 1, roots, own, 0, length);
    return Number.isNaN(dot(row, row, 0, length)) ? fillFromMarket(row, own, market, roots) : 0;
  });

  const correlation = gramOf(rows);
  const [deviations, inverses] = [newSeries(rows.length), newSeries(rows.length)];
  correlation.forEach((row, i) => {
    deviations[i] = Math.sqrt((row[i] += lacking[i] + RIDGE));
    inverses[i] = 1 / deviations[i];
  });
  correlation.forEach((row, i) => setProduct(row, inverses[i], row, inverses, 0, rows.length));
  return { correlation, deviations, days: 1 / dot(weights, weights, 0, length) };
}
