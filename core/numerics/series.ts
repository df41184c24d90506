/**
 * Arithmetic over days. A vector that changes daily is a list of series and a matrix a table of them, so every
 * inner loop runs along contiguous time. Each function reads and writes only days `from` to `to − 1`.
 */
import type { Random } from './random.ts';
import { argumentTable, argumentValues, kernels, newSeries, seedKernels, type Series } from './workspace.ts';

export { newSeries, type Series };

export function seriesList(count: number, days: number): Series[] {
  return Array.from({ length: count }, () => newSeries(days));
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

export function fill(out: Series, value: number, from: number, to: number): void {
  kernels.fill(out.byteOffset, value, from, to);
}

export function fillNormal(out: Series, random: Random, from: number, to: number): void {
  seedKernels(random);
  kernels.fillNormal(out.byteOffset, from, to);
}

export function copy(out: Series, a: Series, from: number, to: number): void {
  kernels.copy(out.byteOffset, a.byteOffset, from, to);
}

/** out = factor·a + constant */
export function setAffine(
  out: Series,
  factor: number,
  a: Series,
  constant: number,
  from: number,
  to: number,
): void {
  kernels.setAffine(out.byteOffset, factor, a.byteOffset, constant, from, to);
}

/** As `setAffine`, but zero where a is NaN. */
export function setWhereKnown(
  out: Series,
  factor: number,
  a: Series,
  constant: number,
  from: number,
  to: number,
): void {
  kernels.setWhereKnown(out.byteOffset, factor, a.byteOffset, constant, from, to);
}

/** out = a + factor·b */
export function setSum(out: Series, a: Series, factor: number, b: Series, from: number, to: number): void {
  kernels.setSum(out.byteOffset, a.byteOffset, factor, b.byteOffset, from, to);
}

/** out_t = a_{t+lead} + factor·b_t */
export function setLeadingSum(
  out: Series,
  a: Series,
  lead: number,
  factor: number,
  b: Series,
  from: number,
  to: number,
): void {
  kernels.setSum(out.byteOffset, a.byteOffset + lead * a.BYTES_PER_ELEMENT, factor, b.byteOffset, from, to);
}

/** out = factor·a·b */
export function setProduct(
  out: Series,
  factor: number,
  a: Series,
  b: Series,
  from: number,
  to: number,
): void {
  kernels.setProduct(out.byteOffset, factor, a.byteOffset, b.byteOffset, from, to);
}

/** out += factor·a·b */
export function addProduct(
  out: Series,
  factor: number,
  a: Series,
  b: Series,
  from: number,
  to: number,
): void {
  kernels.addProduct(out.byteOffset, factor, a.byteOffset, b.byteOffset, from, to);
}

export function setReciprocal(out: Series, a: Series, from: number, to: number): void {
  kernels.setReciprocal(out.byteOffset, a.byteOffset, from, to);
}

/** out = exp(factor·a) */
export function setExp(out: Series, factor: number, a: Series, from: number, to: number): void {
  kernels.setExp(out.byteOffset, factor, a.byteOffset, from, to);
}

/** out = tanh(a/2) */
export function setHalfTanh(out: Series, a: Series, from: number, to: number): void {
  kernels.setHalfTanh(out.byteOffset, a.byteOffset, from, to);
}

export function sumOfDays(a: Series, from: number, to: number): number {
  return kernels.sum(a.byteOffset, from, to);
}

export function dot(a: Series, b: Series, from: number, to: number): number {
  return kernels.dot(a.byteOffset, b.byteOffset, from, to);
}

/** Σ (a_t − factor·a_{t−1} − constant)², from a day after the first. */
export function sumSquaredSteps(
  a: Series,
  factor: number,
  constant: number,
  from: number,
  to: number,
): number {
  return kernels.squaredSteps(a.byteOffset, factor, constant, from, to);
}

/** Of a − b, over the days on which that is not NaN. */
export function differenceMoments(a: Series, b: Series, from: number, to: number) {
  kernels.differenceMoments(argumentValues.byteOffset, a.byteOffset, b.byteOffset, from, to);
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
  const [outs, terms] = [argumentTable(0, out, indices), argumentTable(1, a, indices)];
  kernels.addScaled(outs, factor, scale.byteOffset, terms, count, from, to);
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
  const count = indices.length;
  kernels.setInnerProduct(
    out.byteOffset,
    argumentTable(0, a, indices),
    argumentTable(1, b, indices),
    count,
    from,
    to,
  );
}

/** out = Σ weights[k]·a[k] */
export function setWeightedSum(out: Series, weights: number[], a: Series[], from: number, to: number): void {
  for (let k = 0; k < a.length; k++) argumentValues[k] = weights[k];
  kernels.setWeightedSum(out.byteOffset, argumentValues.byteOffset, argumentTable(0, a), a.length, from, to);
}
