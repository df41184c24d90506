/** Two assets, `i > j`. Pairs always run (1,0), (2,0), (2,1), (3,0), … */
export interface Pair {
  i: number;
  j: number;
}

export function pairCount(assets: number): number {
  return (assets * (assets - 1)) / 2;
}

/** The position of two different assets' pair, in either order. */
export function pairIndex(a: number, b: number): number {
  return a > b ? pairCount(a) + b : pairCount(b) + a;
}

export function pairsOf(assets: number): Pair[] {
  const pairs: Pair[] = [];
  for (let i = 1; i < assets; i++) for (let j = 0; j < i; j++) pairs.push({ i, j });
  return pairs;
}

/** "IBM:JPM", the later asset first. */
export const pairName = (assets: readonly string[], { i, j }: Pair) => `${assets[i]}:${assets[j]}`;

export function pairNames(assets: readonly string[]): string[] {
  return pairsOf(assets.length).map((pair) => pairName(assets, pair));
}

/** The inverse of `pairIndex`. */
export function pairAt(index: number): Pair {
  const i = Math.floor((1 + Math.sqrt(1 + 8 * index)) / 2);
  return { i, j: index - pairCount(i) };
}

export const correlationOf = (covariance: number[][], { i, j }: Pair) =>
  covariance[i][j] / Math.sqrt(covariance[i][i] * covariance[j][j]);
