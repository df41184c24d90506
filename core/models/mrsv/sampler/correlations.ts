import {
  type Scratch,
  singleThread,
  type Span,
  spansOf,
  type ThreadTeam,
} from '../../../numerics/thread-team.ts';
import type { Address } from '../../../numerics/kernels.ts';
import type { SharedKernel, SharedValues } from '../../../numerics/team-queue.ts';
import { indicesTo, sum } from '../../../numerics/lists.ts';
import { type Series, seriesList, symmetricSeries } from '../../../numerics/series.ts';
import { newRecord, newTable } from '../../../numerics/workspace.ts';
import type { Model } from '../model.ts';
import { clustersOf } from '../../../forecast/zero-correlations.ts';
import { type Order, orderOf } from './clusters.ts';
import { SpectralLoadings } from './spectral-loadings.ts';

/** About what one core's cache holds. */
const CACHE_BYTES = 2 ** 19;

/** What follows from g on each day. */
export class Correlations {
  /** R_t, off its diagonal. */
  readonly rho: Series[][];
  /** K_t = R_t⁻¹. */
  readonly inverse: Series[][];
  /** The first q rows of R_t^{-1/2}, so that z_t = loadings·e_t. */
  readonly loadings: Series[][];
  /** Per asset: its cluster, itself included. */
  readonly clusterOf: number[][];
  /** Per asset: room that only a decomposition or a pass over the pairs uses. */
  readonly regression: Series[];
  /** Where the kernels find all this, and the order in which they take it. */
  readonly record: Address<'Matrices'>;
  readonly order: Order;
  /** So many days' matrices stay in the cache while they are worked on. */
  readonly cachedDays: number;
  private readonly team: ThreadTeam;
  private readonly scratch: Scratch;
  private readonly g: Uint32Array;
  private readonly spectral: SpectralLoadings | undefined;
  /** Per asset: the share of its variance that the earlier assets leave. Their product is |R_t|. */
  private readonly unexplained: Series[];

  constructor(model: Model, days: number, team = singleThread) {
    const { assets, factors, root } = model;
    const clusters = clustersOf(model);
    const clusterOf = indicesTo(assets).map(
      (asset) => clusters.find((members) => members.includes(asset)) ?? [],
    );
    const apart = (a: number, b: number) => clusterOf[a] !== clusterOf[b];
    this.clusterOf = clusterOf;
    this.order = orderOf(clusters, model.pairs);
    this.rho = symmetricSeries(assets, days, (a, b) => a === b || apart(a, b));
    this.inverse = symmetricSeries(assets, days, apart);
    this.loadings = indicesTo(factors).map(() => seriesList(assets, days));
    this.spectral =
      factors > 0 && root === 'spectral'
        ? new SpectralLoadings(clusters, this.loadings, this.rho)
        : undefined;
    this.regression = seriesList(assets, days);
    this.unexplained = seriesList(assets, days);
    this.g = newTable(model.pairs.map(() => 0));
    this.team = team;
    this.scratch = team.newScratch(2 * assets * (assets + 2));
    const largest = Math.max(...clusters.map(({ length }) => length));
    this.cachedDays = Math.min(Math.max(8 * Math.round(CACHE_BYTES / (4 * largest ** 2) / 8), 32), 128);
    this.record = this.describe(model);
  }

  /**
   * Recomputes everything from these paths, which are from now on the ones that moves change.
   * False if some day is not positive definite, which leaves it unusable.
   */
  update(g: Series[], from: number, to: number): boolean {
    this.order.pairs.forEach((pair, n) => (this.g[n] = g[pair].byteOffset));
    return this.decomposeBy('rebuildDays', from, to);
  }

  /** As `update`, when `rho` is already right. */
  decompose(from: number, to: number): boolean {
    return this.decomposeBy('decomposeDays', from, to);
  }

  /** Runs a kernel on each span, with whatever threads the chain has. */
  share<Kernel extends SharedKernel>(
    kernel: Kernel,
    spans: Span[],
    ...values: SharedValues<Kernel>
  ): boolean[] {
    return this.team.run(kernel, spans, this.scratch, ...values);
  }

  /** What the kernels' decomposition leaves undone. */
  completeLoadings(from: number, to: number): void {
    this.spectral?.complete(from, to);
  }

  /** Σ_t log |R_t| */
  logDeterminant(from: number, to: number): number {
    return sum(this.unexplained.map((shares) => logProduct(shares, from, to)));
  }

  private decomposeBy(kernel: 'rebuildDays' | 'decomposeDays', from: number, to: number): boolean {
    if (this.share(kernel, spansOf(from, to, this.cachedDays), this.record).includes(false)) return false;
    this.completeLoadings(from, to);
    return true;
  }

  private describe({ pairs, root }: Model): Address<'Matrices'> {
    const { order, clusterOf, loadings } = this;
    const { assets, places } = order;
    const square = (entry: (a: number, b: number) => Series | 0) =>
      assets.flatMap((a) => assets.map((b) => entry(a, b)));
    const leadingValues = this.spectral?.leadingValues;
    return newRecord('Matrices', {
      size: assets.length,
      starts: assets.map((a) => places[clusterOf[a][0]]),
      ends: assets.map((a) => places[clusterOf[a][0]] + clusterOf[a].length),
      rho: square((a, b) => this.rho[a][b]),
      inverse: square((a, b) => this.inverse[a][b]),
      unexplained: this.unexplained,
      regression: this.regression,
      pairs: pairs.length,
      pairI: order.pairs.map((pair) => places[pairs[pair].i]),
      pairJ: order.pairs.map((pair) => places[pairs[pair].j]),
      g: this.g,
      choleskyRows: square((a, b) => (root === 'cholesky' && a < loadings.length ? loadings[a][b] : 0)),
      leadingValues: leadingValues?.flatMap((values, c) => order.clusters[c].map(() => values)) ?? [],
      leadingVector: leadingValues ? assets.map((a) => loadings[0][a]) : [],
    });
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
