// Share classes, funds on one index, and their inverses. Small errors in their covariance look like large profits.
import { clustersOf } from '../../forecast/zero-correlations.ts';
import { meanOf } from '../../numerics/lists.ts';
import type { Pair } from '../../numerics/pairs.ts';
import { dot, newSeries, type Series, setWeightedSum } from '../../numerics/series.ts';

/** The least correlation, of either sign. */
export const TWINS = { near: 0.98, exact: 1 - 1e-5 };

/** The groups of two or more assets that are linked by correlations beyond `least`. */
export function twinsOf(correlation: Series[], least: number): number[][] {
  const pairs: Pair[] = [];
  correlation.forEach((row, i) => {
    for (let j = 0; j < i; j++) if (Math.abs(row[j]) > least) pairs.push({ i, j });
  });
  if (pairs.length === 0) return [];
  return clustersOf({ assets: correlation.length, pairs }).filter((group) => group.length > 1);
}

/**
 * Shrinkage cannot tell the spread of twins from a direction that too few days have left empty, and widens both.
 * This narrows a group's `loadings` from column `from` on, in place, to the spread that `correlation` shows, and
 * keeps their size. It returns the share of the spread's variance that is left.
 */
export function rejoin(group: number[], loadings: Series[], from: number, correlation: Series[]): number {
  const to = loadings.length;
  const rows = group.map((i) => loadings[i]);
  const signs = group.map((i) => (correlation[i][group[0]] < 0 ? -1 : 1));
  const centre = newSeries(to);
  setWeightedSum(
    centre,
    signs.map((sign) => sign / group.length),
    rows,
    from,
    to,
  );
  const [shared, whole] = [dot(centre, centre, from, to), meanOf(rows.map((row) => dot(row, row, from, to)))];
  const seen = 1 - meanOf(group.flatMap((i) => group.map((j) => Math.abs(correlation[i][j]))));
  if (!(seen < whole - shared && shared > 0)) return 1;
  const [narrowing, growth] = [Math.sqrt(seen / (whole - shared)), Math.sqrt((whole - seen) / shared)];
  rows.forEach((row, n) =>
    setWeightedSum(row, [narrowing, signs[n] * (growth - narrowing)], [row, centre], from, to),
  );
  return narrowing ** 2;
}

/** The values, with each group's departures from `base` replaced by their mean. */
export function movedTogether(values: number[], base: number[], groups: number[][]): number[] {
  const moved = [...values];
  for (const group of groups) {
    const departure = meanOf(group.map((i) => values[i] - base[i]));
    for (const i of group) moved[i] = base[i] + departure;
  }
  return moved;
}
