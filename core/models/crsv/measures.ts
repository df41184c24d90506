import { UnsuitedError } from '../../errors.ts';
import { everyPair, type Panel, withoutRanges } from '../../market/panel.ts';
import { type Window, windowOf } from '../../forecast/window.ts';
import { knownCount } from '../../numerics/lists.ts';
import { type Pair, pairCount } from '../../numerics/pairs.ts';

const FEWEST_WHOLE_DAYS = 30;

/** An asset whose variance the earlier ones explain but for this share makes the matrix singular. */
const LEAST_UNEXPLAINED = 1e-8;

/**
 * Writes a covariance as regressions of each asset on the earlier ones: their residual variances, and their
 * coefficients per pair. False if it is incomplete or not positive definite.
 */
export function decompose(
  variances: ArrayLike<number>,
  covariances: ArrayLike<number>,
  residuals: Float64Array,
  coefficients: Float64Array,
): boolean {
  for (let i = 0; i < residuals.length; i++) {
    const row = pairCount(i);
    residuals[i] = variances[i];
    coefficients.fill(0, row, row + i);
    for (let j = 0; j < i; j++) {
      const earlier = pairCount(j);
      let withShock = covariances[row + j];
      for (let k = 0; k < j; k++) withShock -= coefficients[earlier + k] * covariances[row + k];
      const loading = withShock / residuals[j];
      residuals[i] -= loading * withShock;
      coefficients[row + j] = loading;
      for (let k = 0; k < j; k++) coefficients[row + k] -= loading * coefficients[earlier + k];
    }
    if (!(residuals[i] > LEAST_UNEXPLAINED * variances[i])) return false;
  }
  return true;
}

/** The panel's last days, with the realized log residual variances as `x` and the realized coefficients as `w`. */
export function choleskyWindow(panel: Panel, length: number, pairs: Pair[]): Window {
  const window = windowOf(withoutRanges(panel), length, pairs, true);
  const { dates, data, warnings } = window;
  const { days, x, w } = data;
  const correlations = everyPair(panel);
  const first = panel.dates.length - days;
  const [deviations, variances, residuals] = [0, 1, 2].map(() => new Float64Array(x.length));
  const [covariances, coefficients] = [0, 1].map(() => new Float64Array(w.length));
  for (let t = 0; t < days; t++) {
    for (let a = 0; a < x.length; a++) {
      variances[a] = Math.exp(x[a][t]);
      deviations[a] = Math.sqrt(variances[a]);
    }
    pairs.forEach(({ i, j }, pair) => {
      covariances[pair] = correlations[pair][first + t] * deviations[i] * deviations[j];
    });
    const isWhole = decompose(variances, covariances, residuals, coefficients);
    for (let a = 0; a < x.length; a++) x[a][t] = isWhole ? Math.log(residuals[a]) : NaN;
    for (let pair = 0; pair < w.length; pair++) w[pair][t] = isWhole ? coefficients[pair] : NaN;
  }

  const whole = knownCount(x[0]);
  if (whole < FEWEST_WHOLE_DAYS) {
    throw new UnsuitedError(
      `CRSV needs a whole, positive-definite realized covariance matrix on at least ${FEWEST_WHOLE_DAYS} days, and there is one on ${whole} ` +
        `from ${dates[0]} to ${dates[days - 1]}. Import intraday prices for every asset, or choose an MRSV model, which does without.`,
    );
  }
  if (whole < days) {
    warnings.push(
      `The realized covariance matrix is incomplete or not positive definite on ${days - whole} of ${days} days` +
        `${Number.isNaN(x[0][days - 1]) ? ', including the last' : ''}. CRSV uses only the returns of those days.`,
    );
  }
  return window;
}
