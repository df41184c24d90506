import { indicesTo } from '../../../numerics/lists.ts';
import type { Model } from '../model.ts';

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
