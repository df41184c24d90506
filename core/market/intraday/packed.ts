export type Codes = Uint16Array | Uint32Array | Float64Array;

/** Numbers held without loss as `(base + stride * code) / scale`. Codes are in the order of their values. */
export interface Packed {
  codes: Codes;
  base: number;
  stride: number;
  scale: number;
}

export function valueAt({ codes, base, stride, scale }: Packed, k: number): number {
  return (base + stride * codes[k]) / scale;
}

export function unpack(packed: Packed, from: number, to: number, into: Float64Array, at: number): void {
  for (let k = from; k < to; k++) into[at + k - from] = valueAt(packed, k);
}

/** How many of the ascending values are below the given one. */
export function countBelow(packed: Packed, value: number): number {
  let [low, high] = [0, packed.codes.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (valueAt(packed, middle) < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

function packAs(values: Float64Array, stride: number, scale: number): Packed | undefined {
  let [base, top] = [Infinity, -Infinity];
  for (let k = 0; k < values.length; k++) {
    const whole = Math.round(values[k] * scale);
    if (whole / scale !== values[k] || (!Number.isInteger((values[k] - values[0]) / stride) && stride > 1))
      return undefined;
    base = Math.min(base, whole);
    top = Math.max(top, whole);
  }
  const range = (top - base) / stride;
  if (range >= 2 ** 32 || top > Number.MAX_SAFE_INTEGER) return undefined;
  const codes = range < 2 ** 16 ? new Uint16Array(values.length) : new Uint32Array(values.length);
  for (let k = 0; k < values.length; k++) codes[k] = (Math.round(values[k] * scale) - base) / stride;
  return { codes, base, stride, scale };
}

/** Strides and scales: whole minutes and seconds in milliseconds, then ever more decimals. */
const CODINGS = [[60_000, 1], [1000, 1], ...Array.from({ length: 9 }, (_, decimals) => [1, 10 ** decimals])];

/** Stamps and prices have few digits and lie close together, so most take two or four bytes. */
export function pack(values: Float64Array): Packed {
  for (const [stride, scale] of CODINGS) {
    const packed = packAs(values, stride, scale);
    if (packed) return packed;
  }
  return { codes: values.slice(), base: 0, stride: 1, scale: 1 };
}
