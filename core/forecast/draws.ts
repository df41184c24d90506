import { UnsuitedError } from '../errors.ts';
import { choleskyOf, matrixOf, productsOf, transposeOf } from '../numerics/dense.ts';
import { Random } from '../numerics/random.ts';
import { fillNormal, seriesList, seriesOf, setAffine, setProduct } from '../numerics/series.ts';
import { inWorkspace } from '../numerics/workspace.ts';
import { type Moments, RETURN_DRAWS } from './forecast.ts';

/** Over all assets. A wide book's draws would otherwise be most of what is stored, and take most of the time. */
const MOST_DRAWN_RETURNS = 2e6;
const FEWEST_DRAWS = 2000;
/** So many draws of a wide book stay in the processor's cache. */
const BATCH = 504;

export const returnDrawCount = (assets: number, brief?: boolean) =>
  Math.min(
    RETURN_DRAWS[brief ? 'brief' : 'full'],
    Math.max(1000 * Math.round(MOST_DRAWN_RETURNS / assets / (brief ? 2000 : 1000)), FEWEST_DRAWS),
  );

/** Per asset. Given `scales`, each draw's departure from the mean is multiplied by its own. */
export function gaussianDraws(
  { mean, covariance }: Moments,
  count: number,
  seed: number,
  scales?: Float64Array,
): Float32Array[] {
  return inWorkspace(() => {
    const lower = choleskyOf(matrixOf(covariance));
    if (!lower) {
      throw new UnsuitedError(
        `This model's covariance of ${mean.length} assets is singular to working precision. Choose fewer assets, or another model.`,
      );
    }
    const random = new Random(seed);
    const normals = seriesList(mean.length, count);
    for (const series of normals) fillNormal(series, random, 0, count);
    const sizes = scales && seriesOf(scales);
    const returns = lower.map(() => new Float32Array(count));
    for (let from = 0; from < count; from += BATCH) {
      const to = Math.min(from + BATCH, count);
      inWorkspace(() => {
        const batch = productsOf(lower, transposeOf(normals.map((series) => series.subarray(from, to))));
        batch.forEach((draws, i) => {
          if (sizes) setProduct(draws, 1, draws, sizes.subarray(from), 0, to - from);
          setAffine(draws, 1, draws, mean[i], 0, to - from);
          returns[i].set(draws, from);
        });
      });
    }
    return returns;
  });
}

/**
 * Multivariate Student, where one day has these degrees of freedom. A sum of days has thinner tails, though
 * clustered volatility thins them slowly.
 */
export function studentDraws(
  moments: Moments,
  { degrees, horizon }: { degrees: number; horizon: number },
  count: number,
  seed: number,
): Float32Array[] {
  const ofSum = 4 + (degrees - 4) * Math.sqrt(horizon);
  const random = new Random(seed, 1);
  const scales = Float64Array.from({ length: count }, () =>
    Math.sqrt((ofSum - 2) / 2 / random.gamma(ofSum / 2)),
  );
  return gaussianDraws(moments, count, seed, scales);
}

/** Each day has its own draws, or one run's luck would be every day's. */
export const seedOfDay = (seed: number, date: string) => seed + Number(date.replaceAll('-', ''));
