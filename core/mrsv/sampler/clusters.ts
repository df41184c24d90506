import { indicesTo } from '../../numerics/lists.ts';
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
