/** Running sums of a vector and of its squares. Plain data, so it crosses threads and adds across chains. */
export interface Tally {
  count: number;
  sums: Float64Array;
  squares: Float64Array;
}

export function emptyTally(size: number): Tally {
  return { count: 0, sums: new Float64Array(size), squares: new Float64Array(size) };
}

/** Counts a draw. Given `variances`, the draw is a Gaussian around `values` rather than a point. */
export function addDraw(tally: Tally, values: ArrayLike<number>, variances?: number[]): void {
  const { sums, squares } = tally;
  tally.count++;
  for (let n = 0; n < sums.length; n++) {
    sums[n] += values[n];
    squares[n] += values[n] * values[n];
  }
  variances?.forEach((variance, n) => (squares[n] += variance));
}

/** As `addDraw`, for the long ones. A function that only ever sees one kind of array runs several times as fast. */
export function addPath(tally: Tally, path: Float64Array): void {
  const { sums, squares } = tally;
  tally.count++;
  for (let t = 0; t < path.length; t++) {
    sums[t] += path[t];
    squares[t] += path[t] * path[t];
  }
}

export function addTally(total: Tally, { count, sums, squares }: Tally): void {
  total.count += count;
  for (let n = 0; n < sums.length; n++) {
    total.sums[n] += sums[n];
    total.squares[n] += squares[n];
  }
}

export function meansOf({ count, sums }: Tally): Float64Array {
  return sums.map((sum) => sum / count);
}

export function deviationsOf({ count, sums, squares }: Tally): Float64Array {
  return sums.map((sum, n) => Math.sqrt(Math.max(squares[n] / count - (sum / count) ** 2, 0)));
}

export const emptyTallies = (count: number, size: number) =>
  Array.from({ length: count }, () => emptyTally(size));
