import { LawWalk } from '../sv/law-walk.ts';
import { type MissingReturns, missingReturnsOf } from '../sv/missing-returns.ts';
import { NoisyProcess } from '../sv/process.ts';
import type { Proposals } from '../../mcmc/proposals.ts';
import {
  addProduct,
  copy,
  type Series,
  seriesList,
  setProduct,
  setReciprocal,
  setSum,
} from '../../numerics/series.ts';
import type { Position } from './position.ts';

/** (σ_m, m, missing y) | everything else, one asset at a time: σ_m with the path integrated out, then the rest. */
export class Means {
  private readonly position: Position;
  private readonly proposals: Proposals;
  private readonly process: NoisyProcess;
  private readonly walk: LawWalk;
  private readonly missing: MissingReturns[];
  /** The law of the asset's y − m given the other assets. */
  private readonly expected: Series;
  private readonly variance: Series;
  private readonly scratch: Series[];

  constructor(position: Position, proposals: Proposals) {
    const { priors, data, days, assets } = position;
    const { kappa, meanLevel: level, meanPersistence: persistence, sigmaM: variance } = priors;
    this.position = position;
    this.proposals = proposals;
    this.process = new NoisyProcess({ dynamics: 'random-walk', kappa, level, persistence, variance }, days);
    this.walk = new LawWalk('mLaw', assets.length, this.process, proposals);
    this.missing = assets.map((asset) => missingReturnsOf(data, asset));
    [this.expected, this.variance, ...this.scratch] = seriesList(4, days);
  }

  draw(asset: number): void {
    const { process, walk } = this;
    const { means, days } = this.position;
    const mean = means[asset];
    this.observe(asset);
    mean.law = walk.walk(asset, mean.law, process.logMarginal(mean.law));
    walk.adapt(asset, true);
    process.condition(mean.law, 0, days);
    process.posterior.drawBlock(mean.path, mean.path, 0, days, this.proposals.random);
    this.drawMissing(asset);
    this.recentre(asset);
  }

  /** The asset enters its own shock, and each later one through that row's coefficient. */
  private observe(asset: number): void {
    const { expected, variance } = this;
    const { precision, linear } = this.process;
    const { rows, y, centred, shocks, shockMean, shockPrecision, days } = this.position;
    const [weighted, surprise] = this.scratch;
    copy(precision, shockPrecision[asset], 0, days);
    setSum(surprise, shocks[asset], -1, shockMean[asset], 0, days);
    setProduct(expected, -1, precision, surprise, 0, days);
    for (let later = asset + 1; later < rows.length; later++) {
      const { path } = rows[later][asset];
      setProduct(weighted, 1, path, shockPrecision[later], 0, days);
      setSum(surprise, shocks[later], -1, shockMean[later], 0, days);
      addProduct(precision, 1, weighted, path, 0, days);
      addProduct(expected, 1, weighted, surprise, 0, days);
    }
    setReciprocal(variance, precision, 0, days);
    setProduct(expected, 1, expected, variance, 0, days);
    setSum(expected, expected, 1, centred[asset], 0, days);
    for (const t of this.missing[asset].unknown) precision[t] = 0;
    setSum(linear, y[asset], -1, expected, 0, days);
    setProduct(linear, 1, linear, precision, 0, days);
  }

  /** A gap's days are drawn freely, then share what their sum lacks in proportion to their variances. */
  private drawMissing(asset: number): void {
    const { expected, variance } = this;
    const { unknown, gaps } = this.missing[asset];
    const [y, m] = [this.position.y[asset], this.position.means[asset].path];
    const redraw = (t: number) => {
      y[t] = m[t] + expected[t] + Math.sqrt(variance[t]) * this.proposals.random.normal();
    };
    unknown.forEach(redraw);
    for (const { from, to, sum } of gaps) {
      for (let t = from; t < to; t++) redraw(t);
      const total = (series: Series) => series.subarray(from, to).reduce((a, b) => a + b);
      setSum(y, y, (sum - total(y)) / total(variance), variance, from, to);
    }
  }

  private recentre(asset: number): void {
    const { rows, y, means, centred, shocks, days } = this.position;
    const [fresh, change] = this.scratch;
    setSum(fresh, y[asset], -1, means[asset].path, 0, days);
    setSum(change, fresh, -1, centred[asset], 0, days);
    copy(centred[asset], fresh, 0, days);
    setSum(shocks[asset], shocks[asset], 1, change, 0, days);
    for (let later = asset + 1; later < rows.length; later++) {
      addProduct(shocks[later], -1, rows[later][asset].path, change, 0, days);
    }
  }
}
