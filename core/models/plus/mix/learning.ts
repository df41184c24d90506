import { inverseOf, solveFactored } from '../../../numerics/dense.ts';
import { innerProduct, meanOf, sum } from '../../../numerics/lists.ts';
import { dot, newSeries, type Series, setProduct } from '../../../numerics/series.ts';
import { matrixOfSum, scaleOf, type Term } from '../../wide/terms.ts';
import { factorOf, type Portfolios, portfoliosOf } from './calibration.ts';
import { mixOf } from './parts.ts';

/** What a mix has learned from its past errors. It is stored. */
export interface Learned {
  /** Of the parts. They need not sum to one, and so set the scale too. */
  weights: number[];
  errors: Portfolios;
  /** The recent mean return of the minimum-variance portfolio, and the variance of that estimate. */
  drift: { mean: number; variance: number };
}

/** The square of the drift, less what chance could explain. It is zero but in books that hold something like cash. */
export const squaredDriftOf = ({ drift }: Learned) => Math.max(drift.mean ** 2 - 6 * drift.variance, 0);

/** A wider book shows more in a day, and so learns faster. */
const rateOf = (assets: number) => 0.012 * Math.sqrt(Math.min(assets, 200));
/** Each day takes the weights this share of the way back to the usual ones, so that no part is lost for good. */
const FORGETTING = 0.004;
const ERROR_HALF_LIVES: Portfolios = { minimumVariance: 60, equalWeight: 120 };
const DRIFT_HALF_LIFE = 40;

/** As multiples of what was forecast: the most that one day counts for. */
const LARGEST = { day: 10, part: 11, portfolio: 16 };

/** For a term P of the mix Σ and u = Σ⁻¹y: u'Pu, and the value tr(Σ⁻¹P) that Σ expects of it. */
function evidenceOf({ matrix, scale }: Term, precision: Series[], u: Series) {
  const size = u.length;
  const [scaled, row] = [newSeries(size), newSeries(size)];
  setProduct(scaled, 1, scale, u, 0, size);
  let [seen, expected] = [0, 0];
  for (let i = 0; i < size; i++) {
    if (matrix) setProduct(row, 1, matrix[i], precision[i], 0, size);
    seen += scaled[i] * (matrix ? dot(matrix[i], scaled, 0, size) : scaled[i]);
    expected += scale[i] * (matrix ? dot(row, scale, 0, size) : scale[i] * precision[i][i]);
  }
  return { seen, expected };
}

/** The parts as they bear on some of the assets. */
function restricted(parts: Term[][], assets: number[]): Term[][] {
  const pick = (values: Series) => {
    const picked = newSeries(assets.length);
    for (let n = 0; n < assets.length; n++) picked[n] = values[assets[n]];
    return picked;
  };
  const matrices = new Set(parts.flat().flatMap(({ matrix }) => (matrix ? [matrix] : [])));
  const smaller = new Map([...matrices].map((matrix) => [matrix, assets.map((i) => pick(matrix[i]))]));
  return parts.map((terms) =>
    terms.map(({ matrix, scale }) => ({ matrix: matrix && smaller.get(matrix), scale: pick(scale) })),
  );
}

/** One day's step up the Gaussian likelihood. `returns` is NaN for the assets that do not count on that day. */
export function learn(learned: Learned, usual: number[], allParts: Term[][], returns: number[]): Learned {
  const counted = returns.flatMap((value, i) => (Number.isNaN(value) ? [] : i));
  if (counted.length === 0) return learned;
  const parts = counted.length < returns.length ? restricted(allParts, counted) : allParts;
  const y = scaleOf(counted.length, (n) => returns[counted[n]]);
  const covariance = matrixOfSum(mixOf(parts, learned.weights));
  const lower = factorOf(covariance);
  const [precision, u] = [inverseOf(lower), solveFactored(lower, y)];
  const damping = Math.min((LARGEST.day * y.length) / innerProduct(y, u), 1);

  const weights = parts.map((terms, k) => {
    const evidence = terms.map((term) => evidenceOf(term, precision, u));
    const ratio =
      (damping * sum(evidence.map(({ seen }) => seen))) / sum(evidence.map(({ expected }) => expected));
    const step = Number.isNaN(ratio) ? 0 : rateOf(y.length) * (Math.min(ratio, LARGEST.part) - 1);
    return (1 - FORGETTING) * learned.weights[k] * Math.exp(step) + FORGETTING * usual[k];
  });

  const { variances, weights: leastRisky } = portfoliosOf(covariance, lower);
  const errorOf = (portfolio: keyof Portfolios, value: number) => {
    const [before, seen] = [learned.errors[portfolio], value ** 2 / variances[portfolio]];
    return (
      before + (1 - 0.5 ** (1 / ERROR_HALF_LIVES[portfolio])) * (Math.min(seen, LARGEST.portfolio) - before)
    );
  };
  const outcome = innerProduct(leastRisky, y);
  const [{ mean, variance }, pace] = [learned.drift, 1 - 0.5 ** (1 / DRIFT_HALF_LIFE)];
  return {
    weights,
    drift: {
      mean: mean + pace * (outcome - mean),
      variance: (1 - pace) ** 2 * variance + (pace * (outcome - mean)) ** 2,
    },
    errors: {
      minimumVariance: errorOf('minimumVariance', outcome),
      equalWeight: errorOf('equalWeight', meanOf([...y])),
    },
  };
}
