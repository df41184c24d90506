import { indicesTo } from '../../../numerics/lists.ts';
import type { Model } from '../model.ts';

/** The sets of assets linked by moving pairs. R_t is block diagonal over them, so each is worked on alone. */
export function clustersOf({ assets, pairs }: Model): number[][] {
  let labels = indicesTo(assets);
  for (const { i, j } of pairs) {
    const [kept, merged] = [labels[j], labels[i]];
    if (kept !== merged) labels = labels.map((label) => (label === merged ? kept : label));
  }
  return [...new Set(labels)].map((label) => indicesTo(assets).filter((asset) => labels[asset] === label));
}

/** Assets and pairs cluster by cluster, as the kernels take them. */
export interface Order {
  clusters: number[][];
  assets: number[];
  /** Per asset: its position in `assets`. */
  places: number[];
  /** Positions in the model's list. */
  pairs: number[];
}

export function orderOf(clusters: number[][], pairs: Model['pairs']): Order {
  const assets = clusters.flat();
  const places = indicesTo(assets.length).map((asset) => assets.indexOf(asset));
  const rank = (pair: number) => places[pairs[pair].i] * assets.length + places[pairs[pair].j];
  return { clusters, assets, places, pairs: indicesTo(pairs.length).sort((a, b) => rank(a) - rank(b)) };
}
