import { indicesTo } from '../../numerics/lists.ts';
import {
  addScaledVector,
  allAbove,
  type Series,
  seriesList,
  setAffine,
  setHalfTanh,
  setInnerProduct,
  setProduct,
  setReciprocal,
  symmetricSeries,
} from '../../numerics/series.ts';
import { clustersOf } from './clusters.ts';

import type { Model } from '../model.ts';
import { SpectralLoadings } from './spectral-loadings.ts';

/** An asset that the others explain more closely than this counts as singular: K would have few digits left. */
export const LEAST_UNEXPLAINED = 1e-8;

/** What follows from g on each day. */
export class Correlations {
  /** R_t, off its diagonal. */
  readonly rho: Series[][];
  /** K_t = R_t⁻¹. */
  readonly inverse: Series[][];
  /** The first q rows of R_t^{-1/2}, so that z_t = loadings·e_t. */
  readonly loadings: Series[][];
  /** Per asset: its cluster, itself included. */
  readonly mates: number[][];
  private readonly model: Model;
  private readonly earlierMates: number[][];
  private readonly spectral: SpectralLoadings | undefined;
  private readonly regression: Series[];
  /** Per asset: the share of its variance that the earlier assets leave. Their product is |R_t|. */
  private readonly unexplained: Series[];

  constructor(model: Model, days: number) {
    const { assets, factors } = model;
    const clusters = clustersOf(model);
    const mates = indicesTo(assets).map((asset) => clusters.find((members) => members.includes(asset)) ?? []);
    const apart = (a: number, b: number) => mates[a] !== mates[b];
    this.model = model;
    this.mates = mates;
    this.earlierMates = mates.map((members, asset) => members.filter((mate) => mate < asset));
    this.rho = symmetricSeries(assets, days, (a, b) => a === b || apart(a, b));
    this.inverse = symmetricSeries(assets, days, apart);
    this.loadings = indicesTo(factors).map(() => seriesList(assets, days));
    this.spectral =
      factors > 0 && model.root === 'spectral'
        ? new SpectralLoadings(clusters, this.loadings, this.rho)
        : undefined;
    this.regression = seriesList(assets, days);
    this.unexplained = seriesList(assets, days);
  }

  /** Recomputes everything from g. False if some day is not positive definite, which leaves it unusable. */
  update(g: Series[], from: number, to: number): boolean {
    this.model.pairs.forEach(({ i, j }, pair) => setHalfTanh(this.rho[i][j], g[pair], from, to));
    return this.decompose(from, to);
  }

  /** As `update`, when `rho` is already right. */
  decompose(from: number, to: number): boolean {
    for (let asset = 0; asset < this.model.assets; asset++) if (!this.border(asset, from, to)) return false;
    this.spectral?.update(from, to);
    return true;
  }

  /** Σ_t log |R_t| */
  logDeterminant(from: number, to: number): number {
    return this.unexplained.reduce((total, shares) => total + logProduct(shares, from, to), 0);
  }

  /** Grows the inverse of the earlier assets' matrix by one asset. */
  private border(asset: number, from: number, to: number): boolean {
    const { inverse, regression } = this;
    const earlier = this.earlierMates[asset];
    const unexplained = this.unexplained[asset];
    const row = inverse[asset];
    const own = row[asset];
    for (const a of earlier) setInnerProduct(regression[a], inverse[a], this.rho[asset], earlier, from, to);
    setInnerProduct(unexplained, regression, this.rho[asset], earlier, from, to);
    setAffine(unexplained, -1, unexplained, 1, from, to);
    if (!allAbove(unexplained, LEAST_UNEXPLAINED, from, to)) return false;
    setReciprocal(own, unexplained, from, to);
    for (const a of earlier) setProduct(row[a], -1, regression[a], own, from, to);
    for (let n = 0; n < earlier.length; n++) {
      addScaledVector(inverse[earlier[n]], -1, regression[earlier[n]], row, earlier, n + 1, from, to);
    }
    if (!this.spectral && asset < this.model.factors) this.writeCholeskyRow(asset, from, to);
    return true;
  }

  /** Row `asset` of L⁻¹ is the last row of the bordered inverse, scaled to unit variance. */
  private writeCholeskyRow(asset: number, from: number, to: number): void {
    const unexplained = this.unexplained[asset];
    for (const a of [...this.earlierMates[asset], asset]) {
      const loading = this.loadings[asset][a];
      const entry = this.inverse[asset][a];
      for (let t = from; t < to; t++) loading[t] = entry[t] * Math.sqrt(unexplained[t]);
    }
  }
}

function logProduct(shares: Series, from: number, to: number): number {
  let total = 0;
  let product = 1;
  for (let t = from; t < to; t++) {
    product *= shares[t];
    if (product < 1e-200) {
      total += Math.log(product);
      product = 1;
    }
  }
  return total + Math.log(product);
}
