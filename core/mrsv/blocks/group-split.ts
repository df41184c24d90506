import { addProduct, fill, type Series, seriesList, setInnerProduct } from '../../numerics/series.ts';
import type { Position } from '../sampler/position.ts';

/** Each asset alone, then all together: shocks to volatility are mostly common, and single assets move that slowly. */
export function volatilityGroups({ everyAsset }: Position): number[][] {
  return [...everyAsset.map((asset) => [asset]), ...(everyAsset.length > 1 ? [everyAsset] : [])];
}

/**
 * What the returns' likelihood needs when a group's log variances all gain a. That scales the group's part of e,
 * e_G, by 1 + f with f = exp(−a/2) − 1, so a day gains −|G|·a/2 − f·cross − ½f²·own and z gains f·zPart.
 */
export class GroupSplit {
  /** e_G'K e */
  readonly cross: Series;
  /** e_G'K e_G */
  readonly own: Series;
  readonly zPart: Series[];
  private readonly position: Position;

  constructor(position: Position) {
    this.position = position;
    [this.cross, this.own] = seriesList(2, position.days);
    this.zPart = seriesList(position.model.factors, position.days);
  }

  split(group: number[], from: number, to: number): void {
    const { position, cross, own } = this;
    const { e, correlations, scratch } = position;
    fill(cross, 0, from, to);
    fill(own, 0, from, to);
    for (const asset of group) {
      position.writeScore(scratch, asset, from, to);
      addProduct(cross, 1, e[asset], scratch, from, to);
      if (group.length < e.length) setInnerProduct(scratch, correlations.inverse[asset], e, group, from, to);
      addProduct(own, 1, e[asset], scratch, from, to);
    }
    this.zPart.forEach((part, k) => setInnerProduct(part, correlations.loadings[k], e, group, from, to));
  }
}
