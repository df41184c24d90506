// An optimiser seeks out a forecast's errors, so its portfolio is riskier than forecast while others are not.
import { choleskyOf, solveFactored } from '../../../numerics/dense.ts';
import { indicesTo, innerProduct, meanOf, sum } from '../../../numerics/lists.ts';
import { dot, newSeries, type Series, setAffine, setSum } from '../../../numerics/series.ts';
import { scaleOf } from '../../wide/terms.ts';

/** Of two portfolios: variances, or squared returns as multiples of the variances forecast. */
export interface Portfolios {
  minimumVariance: number;
  equalWeight: number;
}

/** What the errors have been in books of this width. */
export const usualErrors = (assets: number): Portfolios => ({
  minimumVariance: 1 + 0.05 * Math.sqrt(assets),
  equalWeight: 1.05,
});

/** The most that the risk of equal weights, beyond the least there is, may be scaled by either way. */
const MOST_CHANGE = 2;
/** The portfolios are distinct where that risk is this share of the whole. */
const DISTINCT_SHARE = 0.4;

/** Equal weights hedge themselves below this share of the variance that unrelated assets would give them. */
const HEDGED_SHARE = 0.05;

export function factorOf(covariance: Series[]): Series[] {
  const lower = choleskyOf(covariance);
  if (!lower) throw new Error('A mix of valid covariances was not positive definite.');
  return lower;
}

/**
 * The two portfolios' variances, the least risky one's weights, and each asset's covariance with equal weights in the
 * assets `held`.
 */
export function portfoliosOf(covariance: Series[], lower: Series[], held = indicesTo(covariance.length)) {
  const size = covariance.length;
  const direction = solveFactored(lower, new Array<number>(size).fill(1));
  const equal = newSeries(size);
  for (const i of held) equal[i] = 1 / held.length;
  const withEqual = covariance.map((row) => dot(row, equal, 0, size));
  const variances: Portfolios = {
    minimumVariance: 1 / sum(direction),
    equalWeight: innerProduct(withEqual, equal),
  };
  return {
    variances,
    weights: indicesTo(size).map((i) => direction[i] * variances.minimumVariance),
    withEqual,
  };
}

/**
 * Scales the two portfolios' variances by their past errors, in place. Adding a constant to every entry raises the
 * first. The second is then set along the one direction that is uncorrelated with it, so no weight changes.
 * `held` lists the assets whose returns gave the errors, where new listings did not.
 */
export function calibrate(
  covariance: Series[],
  errors: Portfolios,
  held = indicesTo(covariance.length),
): void {
  const size = covariance.length;
  const { variances, withEqual } = portfoliosOf(covariance, factorOf(covariance), held);
  const least = variances.minimumVariance;
  const raised = Math.max(errors.minimumVariance, 1) * least;
  const excess = variances.equalWeight - least;
  // Where the two portfolios are nearly one, their errors differ by chance, and the direction between them is arbitrary.
  const trust = Math.min((excess / variances.equalWeight / DISTINCT_SHARE) ** 2, 1);
  const wanted = 1 + trust * ((errors.equalWeight * variances.equalWeight - raised) / excess - 1);
  // The errors of a hedge say nothing of the risk that it cancels.
  const isHedged =
    variances.equalWeight < (HEDGED_SHARE * meanOf(held.map((i) => covariance[i][i]))) / held.length;
  const change =
    excess > 1e-9 * least && !isHedged
      ? (Math.min(Math.max(wanted, 1 / MOST_CHANGE), MOST_CHANGE) - 1) / excess
      : 0;
  const withExcess = scaleOf(size, (i) => withEqual[i] - least);
  covariance.forEach((row, i) => {
    setSum(row, row, change * withExcess[i], withExcess, 0, size);
    setAffine(row, 1, row, raised - least, 0, size);
  });
}
