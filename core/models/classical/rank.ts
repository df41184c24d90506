/** What keeps a model from reporting a covariance that is singular, or so nearly that its weights would be wild. */
import { UnsuitedError } from '../../errors.ts';
import type { Dimensions } from '../../forecast/cost.ts';
import { innerProduct } from '../../numerics/lists.ts';

const FEWEST_DAYS = 40;
/** With this many days an asset, a sample covariance understates the least variance 25 times, and with fewer without limit. */
const DAYS_AN_ASSET = 1.25;
/** An asset is a combination of others when they leave less than this share of its variance. */
const LEAST_OWN_SHARE = 1e-8;

export const fewestWholeDays = (assets: number) => Math.max(FEWEST_DAYS, Math.ceil(DAYS_AN_ASSET * assets));

export function tooFewDaysFor({ assets, days }: Pick<Dimensions, 'assets' | 'days'>): string | undefined {
  const needed = fewestWholeDays(assets);
  if (needed === FEWEST_DAYS || days >= needed) return undefined;
  return `This model needs a window of ${needed} days for ${assets} assets. With ${days}, its covariance would be all but singular.`;
}

/** The first asset that those before it explain, by the pivots of Cholesky's factor. */
function redundantAsset(covariance: number[][], assets: string[]): string | undefined {
  const root: number[][] = [];
  return assets.find((_, i) => {
    const row: number[] = [];
    for (let j = 0; j < i; j++) row.push((covariance[i][j] - innerProduct(row, root[j])) / root[j][j]);
    const pivot = covariance[i][i] - innerProduct(row, row);
    root.push([...row, Math.sqrt(pivot)]);
    return !(pivot > LEAST_OWN_SHARE * covariance[i][i]);
  });
}

/** Of the whole window's covariance. */
export function checkRank(covariance: number[][], assets: string[]): void {
  const redundant = redundantAsset(covariance, assets);
  if (redundant === undefined) return;
  throw new UnsuitedError(
    `The returns of ${redundant} are a combination of other assets' returns, so their covariance is singular. Leave it out.`,
  );
}

export function checkForecastRank(covariance: number[][], assets: string[]): void {
  const redundant = redundantAsset(covariance, assets);
  if (redundant === undefined) return;
  throw new UnsuitedError(
    `On the days that this model remembers, the returns of ${redundant} are a combination of other assets' returns, ` +
      'so its forecast would be singular. Leave it out.',
  );
}
