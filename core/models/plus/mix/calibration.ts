// An optimiser seeks out a forecast's errors, so its portfolio is riskier than forecast while others are not.
import { choleskyOf, solveFactored } from '../../../numerics/dense.ts';
import { indicesTo, meanOf, sum } from '../../../numerics/lists.ts';
import { type Series, setAffine, setSum, sumOfDays } from '../../../numerics/series.ts';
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

/** Equal weights hedge themselves below this share of the variance that unrelated assets would give them. */
const HEDGED_SHARE = 0.05;

export function factorOf(covariance: Series[]): Series[] {
  const lower = choleskyOf(covariance);
  if (!lower) throw new Error('A mix of valid covariances was not positive definite.');
  return lower;
}

/** The two portfolios' variances, the least risky one's weights, and each asset's covariance with equal weights. */
export function portfoliosOf(covariance: Series[], lower: Series[]) {
  const size = covariance.length;
  const direction = solveFactored(lower, new Array<number>(size).fill(1));
  const withEqual = covariance.map((row) => sumOfDays(row, 0, size) / size);
  const variances: Portfolios = { minimumVariance: 1 / sum(direction), equalWeight: meanOf(withEqual) };
  return {
    variances,
    weights: indicesTo(size).map((i) => direction[i] * variances.minimumVariance),
    withEqual,
  };
}

/**
 * Scales the two portfolios' variances by their past errors, in place. Adding a constant to every entry raises the
 * first. The second is then set along the one direction that is uncorrelated with it, so no weight changes.
 */
export function calibrate(covariance: Series[], errors: Portfolios): void {
  const size = covariance.length;
  const { variances, withEqual } = portfoliosOf(covariance, factorOf(covariance));
  const least = variances.minimumVariance;
  const raised = Math.max(errors.minimumVariance, 1) * least;
  const excess = variances.equalWeight - least;
  const wanted = (errors.equalWeight * variances.equalWeight - raised) / excess;
  // The errors of a hedge say nothing of the risk that it cancels.
  const isHedged = variances.equalWeight < (HEDGED_SHARE * meanOf(covariance.map((row, i) => row[i]))) / size;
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
