/**
 * Kernels over days. A vector that changes daily is a list of series and a matrix a table of them,
 * so every inner loop runs along contiguous time. Each kernel writes only days `from` to `to − 1` of `out`.
 */
export type Series = Float64Array;

export function seriesList(count: number, days: number): Series[] {
  return Array.from({ length: count }, () => new Float64Array(days));
}

/** A symmetric table: [a][b] and [b][a] are one series. Where `isZero` holds they share one that stays zero. */
export function symmetricSeries(
  size: number,
  days: number,
  isZero: (a: number, b: number) => boolean,
): Series[][] {
  const zero = new Float64Array(days);
  const table = Array.from({ length: size }, () => new Array<Series>(size).fill(zero));
  for (let a = 0; a < size; a++) {
    for (let b = 0; b <= a; b++) if (!isZero(a, b)) table[a][b] = table[b][a] = new Float64Array(days);
  }
  return table;
}

export function copy(out: Series, source: Series, from: number, to: number): void {
  for (let t = from; t < to; t++) out[t] = source[t];
}

export function clear(out: Series, from: number, to: number): void {
  for (let t = from; t < to; t++) out[t] = 0;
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
  for (let t = from; t < to; t++) out[t] = factor * a[t] * b[t];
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
  for (let t = from; t < to; t++) out[t] += factor * a[t] * b[t];
}

/** out[k] += factor·scale·values[k], for the first `count` of `indices`. */
export function addScaledVector(
  out: Series[],
  factor: number,
  scale: Series,
  values: Series[],
  indices: number[],
  count: number,
  from: number,
  to: number,
): void {
  let n = 0;
  // Several entries at once share the load of `scale` and the loop's overhead.
  for (; n + 3 <= count; n += 3) {
    const [out0, out1, out2] = [out[indices[n]], out[indices[n + 1]], out[indices[n + 2]]];
    const [v0, v1, v2] = [values[indices[n]], values[indices[n + 1]], values[indices[n + 2]]];
    for (let t = from; t < to; t++) {
      const s = factor * scale[t];
      out0[t] += s * v0[t];
      out1[t] += s * v1[t];
      out2[t] += s * v2[t];
    }
  }
  for (; n < count; n++) addProduct(out[indices[n]], factor, scale, values[indices[n]], from, to);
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
  clear(out, from, to);
  let n = 0;
  for (; n + 3 <= indices.length; n += 3) {
    const [a0, a1, a2] = [a[indices[n]], a[indices[n + 1]], a[indices[n + 2]]];
    const [b0, b1, b2] = [b[indices[n]], b[indices[n + 1]], b[indices[n + 2]]];
    for (let t = from; t < to; t++) out[t] += a0[t] * b0[t] + a1[t] * b1[t] + a2[t] * b2[t];
  }
  for (; n < indices.length; n++) addProduct(out, 1, a[indices[n]], b[indices[n]], from, to);
}

/** out = Σ weights[k]·values[k] */
export function setWeightedSum(
  out: Series,
  weights: number[],
  values: Series[],
  from: number,
  to: number,
): void {
  clear(out, from, to);
  let k = 0;
  for (; k + 3 <= values.length; k += 3) {
    const [w0, w1, w2] = [weights[k], weights[k + 1], weights[k + 2]];
    const [v0, v1, v2] = [values[k], values[k + 1], values[k + 2]];
    for (let t = from; t < to; t++) out[t] += w0 * v0[t] + w1 * v1[t] + w2 * v2[t];
  }
  for (; k < values.length; k++) {
    const [weight, value] = [weights[k], values[k]];
    for (let t = from; t < to; t++) out[t] += weight * value[t];
  }
}

export function sum(a: Series, from: number, to: number): number {
  let total = 0;
  for (let t = from; t < to; t++) total += a[t];
  return total;
}

export function dot(a: Series, b: Series, from: number, to: number): number {
  let even = 0;
  let odd = 0;
  let t = from;
  for (; t + 1 < to; t += 2) {
    even += a[t] * b[t];
    odd += a[t + 1] * b[t + 1];
  }
  return even + odd + (t < to ? a[t] * b[t] : 0);
}

export function indicesTo(count: number): number[] {
  return Array.from({ length: count }, (_, index) => index);
}
