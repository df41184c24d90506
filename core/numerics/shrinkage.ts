import { meanOf, sum } from './lists.ts';

/** An eigenvalue below this share of the mean is zero but for rounding. */
const NULL_SHARE = 1e-9;

/**
 * Ledoit and Wolf's (2022) quadratic-inverse shrinkage of a sample covariance's eigenvalues, largest first, from
 * `days` observations. The trace is kept, and every value is positive.
 */
export function shrunkSpectrum(values: number[], days: number): number[] {
  const mean = meanOf(values);
  if (!(mean > 0)) return values.map(() => Number.MIN_VALUE);
  const rank = values.filter((value) => value > NULL_SHARE * mean).length;
  const seen = Math.min(rank, Math.max(1, Math.floor(days)));
  // With days to spare, a null direction is a fact about the assets, such as twins, and the rest are shrunk without
  // it. With none to spare, a day that adds no direction does not count.
  const size = values.length <= days ? rank : values.length;
  const ratio = size / (values.length <= days ? days : Math.min(Math.max(days, 1), rank));
  const inverses = values.slice(0, seen).map((value) => mean / value);
  const bandwidth = (Math.min(ratio, 1 / ratio) ** 2 / size) ** 0.35;

  const shrunk = inverses.map((inverse) => {
    // The smoothed Stein shrinker and its conjugate.
    let [theta, conjugate] = [0, 0];
    for (const other of inverses) {
      const [gap, width] = [other - inverse, bandwidth * other];
      const weight = other / (gap * gap + width * width) / inverses.length;
      theta += weight * gap;
      conjugate += weight * width;
    }
    const share = Math.min(ratio, 1);
    return 1 / (inverse * ((1 - share + share * theta) ** 2 + (share * conjugate) ** 2));
  });
  // Where the assets about equal the days, the smallest eigenvalues are arbitrarily near zero and too far apart for
  // the smoother, so they share one value.
  const pooled = Math.floor(Math.sqrt(seen) - Math.abs(size - size / ratio));
  if (pooled > 1) shrunk.fill(meanOf(shrunk.slice(-pooled)), -pooled);
  // The formula for the null directions has a pole where the assets equal the days, so the largest value bounds it.
  const unseen =
    ratio > 1 ? Math.min(1 / ((ratio - 1) * meanOf(inverses)), Math.max(...shrunk)) : Math.min(...shrunk);
  const all = values.map((_, k) => shrunk[k] ?? unseen);
  const scale = sum(values) / sum(all);
  return all.map((value) => scale * value);
}
