/**
 * Arithmetic over days. A vector that changes daily is a list of series and a matrix a table of them, so every
 * inner loop runs along contiguous time. Each function reads and writes only days `from` to `to − 1`.
 */
import { kernels, newSeries, type Series } from './workspace.ts';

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

export function copy(out: Series, a: Series, from: number, to: number): void {
  setAffine(out, 1, a, 0, from, to);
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

export function setPositivePart(out: Series, a: Series, from: number, to: number): void {
  kernels.setPositivePart(out.byteOffset, a.byteOffset, from, to);
}

/** out = exp(factor·a) */
export function setExp(out: Series, factor: number, a: Series, from: number, to: number): void {
  kernels.setExp(out.byteOffset, factor, a.byteOffset, from, to);
}

/** out = tanh(a/2) */
export function setHalfTanh(out: Series, a: Series, from: number, to: number): void {
  kernels.setHalfTanh(out.byteOffset, a.byteOffset, from, to);
}

export function sum(a: Series, from: number, to: number): number {
  return kernels.sum(a.byteOffset, from, to);
}

export function dot(a: Series, b: Series, from: number, to: number): number {
  return kernels.dot(a.byteOffset, b.byteOffset, from, to);
}

/** False for NaN too. */
export function allAbove(a: Series, limit: number, from: number, to: number): boolean {
  return kernels.allAbove(a.byteOffset, limit, from, to) !== 0;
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
  let n = 0;
  for (; n + 3 <= count; n += 3) {
    const k0 = indices[n];
    const k1 = indices[n + 1];
    const k2 = indices[n + 2];
    kernels.addScaledThree(
      out[k0].byteOffset,
      out[k1].byteOffset,
      out[k2].byteOffset,
      factor,
      scale.byteOffset,
      a[k0].byteOffset,
      a[k1].byteOffset,
      a[k2].byteOffset,
      from,
      to,
    );
  }
  for (; n < count; n++) addProduct(out[indices[n]], factor, scale, a[indices[n]], from, to);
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
  fill(out, 0, from, to);
  let n = 0;
  for (; n + 3 <= indices.length; n += 3) {
    const k0 = indices[n];
    const k1 = indices[n + 1];
    const k2 = indices[n + 2];
    kernels.addThreeProducts(
      out.byteOffset,
      a[k0].byteOffset,
      b[k0].byteOffset,
      a[k1].byteOffset,
      b[k1].byteOffset,
      a[k2].byteOffset,
      b[k2].byteOffset,
      from,
      to,
    );
  }
  for (; n < indices.length; n++) addProduct(out, 1, a[indices[n]], b[indices[n]], from, to);
}

/** out = Σ weights[k]·a[k] */
export function setWeightedSum(out: Series, weights: number[], a: Series[], from: number, to: number): void {
  fill(out, 0, from, to);
  let k = 0;
  for (; k + 3 <= a.length; k += 3) {
    kernels.addThreeWeighted(
      out.byteOffset,
      weights[k],
      a[k].byteOffset,
      weights[k + 1],
      a[k + 1].byteOffset,
      weights[k + 2],
      a[k + 2].byteOffset,
      from,
      to,
    );
  }
  for (; k < a.length; k++) setSum(out, out, weights[k], a[k], from, to);
}
