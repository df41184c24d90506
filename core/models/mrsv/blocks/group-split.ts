import { addProduct, copy, fill, type Series, seriesList, setProduct } from '../../../numerics/series.ts';
import type { Position } from '../sampler/position.ts';

/** Each asset alone, then all together: shocks to volatility are mostly common, and single assets move that slowly. */
export function volatilityGroups({ everyAsset }: Position): number[][] {
  return [...everyAsset.map((asset) => [asset]), ...(everyAsset.length > 1 ? [everyAsset] : [])];
}

/**
 * What the density needs when the log variances of one asset, or of all, gain a. That scales the group's part of e,
 * e_G, by 1 + f with f = exp(−a/2) − 1. If η stays, a day gains −|G|·a/2 − f·cross − ½f²·own, and z gains f·zPart.
 */
export class GroupSplit {
  /** e_G'K e and e_G'K e_G, each with its share of the leverage term. */
  readonly cross: Series;
  readonly own: Series;
  readonly zPart: Series[];
  private readonly position: Position;

  constructor(position: Position) {
    this.position = position;
    [this.cross, this.own] = seriesList(2, position.days);
    this.zPart = seriesList(position.model.factors, position.days);
  }

  split(group: number[], from: number, to: number): void {
    if (group.length === 1) this.splitOne(group[0], from, to);
    else this.takeAll(from, to);
    this.addLeverage(from, Math.min(to, this.position.days - 1));
  }

  private splitOne(asset: number, from: number, to: number): void {
    const { position, cross, own } = this;
    const { inverse, loadings } = position.correlations;
    const e = position.e[asset];
    position.writeScore(cross, asset, from, to);
    setProduct(cross, 1, cross, e, from, to);
    setProduct(own, 1, inverse[asset][asset], e, from, to);
    setProduct(own, 1, own, e, from, to);
    this.zPart.forEach((part, k) => setProduct(part, 1, loadings[k][asset], e, from, to));
  }

  private takeAll(from: number, to: number): void {
    const { position, cross, own } = this;
    const { e, z, scratch } = position;
    fill(cross, 0, from, to);
    for (const asset of position.everyAsset) {
      position.writeScore(scratch, asset, from, to);
      addProduct(cross, 1, e[asset], scratch, from, to);
    }
    copy(own, cross, from, to);
    this.zPart.forEach((part, k) => copy(part, z[k], from, to));
  }

  private addLeverage(from: number, to: number): void {
    const { cross, own, zPart } = this;
    const { z, zLinear, transition } = this.position;
    zPart.forEach((part, k) => {
      addProduct(cross, -1, part, zLinear[k], from, to);
      transition.zPrecision[k].forEach((weight, l) => {
        addProduct(cross, weight, part, z[l], from, to);
        addProduct(own, weight, part, zPart[l], from, to);
      });
    });
  }
}
