/**
 * Arithmetic over days. A vector that changes daily is a list of series and a matrix a table of them, so every
 * inner loop runs along contiguous time. Each function reads and writes only days `from` to `to − 1`.
 * Those that are kernels as they stand have their formulas in ./assembly.
 */
import type { Series } from './kernels.ts';
import type { Random } from './random.ts';
import { argumentTable, argumentValues, kernels, newSeries, seedKernels } from './workspace.ts';

export { newSeries, type Series };
export const { fill, copy, setAffine, setWhereKnown, setSum, setLeadingSum, setProduct, addProduct } =
  kernels;
export const { setReciprocal, setExp, sumOfDays, dot, sumSquaredSteps } = kernels;

export function seriesList(count: number, days: number): Series[] {
  return Array.from({ length: count }, () => newSeries(days));
}

export function namedSeries<Name extends string>(days: number, ...names: Name[]): Record<Name, Series> {
  return Object.fromEntries(names.map((name) => [name, newSeries(days)])) as Record<Name, Series>;
}

export function seriesOf(values: ArrayLike<number>): Series {
  const series = newSeries(values.length);
  series.set(values);
  return series;
}

/** A symmetric table: [a][b] and [b][a] are one series. Where `isZero` holds they share one that stays zero. */
export function symmetricSeries(
  size: number,
  days: number,
  isZero: (a: number, b: number) => boolean,
): Series[][] {
  const zero = newSeries(days);
  const table = Array.from({ length: size }, () => Array.from({ length: size }, () => zero));
  for (let a = 0; a < size; a++) {
    for (let b = 0; b <= a; b++) if (!isZero(a, b)) table[a][b] = table[b][a] = newSeries(days);
  }
  return table;
}

export function fillNormal(out: Series, random: Random, from: number, to: number): void {
  seedKernels(random);
  kernels.fillNormal(out, from, to);
}

/** Of a − b, over the days on which that is not NaN. */
export function differenceMoments(a: Series, b: Series, from: number, to: number) {
  kernels.differenceMoments(argumentValues, a, b, from, to);
  return { count: argumentValues[0], sum: argumentValues[1], squares: argumentValues[2] };
}

/** out[k] += factor·scale·a[k], for the first `count` of `indices`. */
export function addScaledVector(
  out: Series[],
  factor: number,
  scale: Series,
  a: Series[],
  indices: number[],
  count: number,
  from: number,
  to: number,
): void {
  kernels.addScaled(
    argumentTable(0, out, indices),
    factor,
    scale,
    argumentTable(1, a, indices),
    count,
    from,
    to,
  );
}

/** out = Σ a[k]·b[k], over `indices`. */
export function setInnerProduct(
  out: Series,
  a: Series[],
  b: Series[],
  indices: number[],
  from: number,
  to: number,
): void {
  kernels.setInnerProduct(
    out,
    argumentTable(0, a, indices),
    argumentTable(1, b, indices),
    indices.length,
    from,
    to,
  );
}

/** out = Σ weights[k]·a[k] */
export function setWeightedSum(
  out: Series,
  weights: ArrayLike<number>,
  a: Series[],
  from: number,
  to: number,
): void {
  for (let k = 0; k < a.length; k++) argumentValues[k] = weights[k];
  kernels.setWeightedSum(out, argumentValues, argumentTable(0, a), a.length, from, to);
}
