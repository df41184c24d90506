import { innerProduct } from '../../numerics/lists.ts';
import {
  addProduct,
  allAbove,
  copy,
  dot,
  fill,
  setAffine,
  setExp,
  setProduct,
  type Series,
  seriesList,
  setPositivePart,
  setLeadingSum,
  setSum,
  setWeightedSum,
  setWhereKnown,
} from '../../numerics/series.ts';
import { GaussianPath } from '../../numerics/gaussian-path.ts';
import type { Position } from '../sampler/position.ts';
import { GroupSplit } from './group-split.ts';

const MOST_NEWTON_STEPS = 20;
/** After a step shorter than this on every day, the next would be negligible. */
const SHORT_STEP = 0.4;

/**
 * The density along one line through h: every asset of a group gains the same offset a_t.
 *
 * The law of h without leverage and the realized variances make a Gaussian path in a. The returns' log likelihood
 * is expanded around the line's mode and joins that Gaussian; without it, a day with an extreme return sticks.
 * The expansion depends on the line alone, not on where along it the chain stands.
 */
export class VolatilityLine {
  readonly gaussian: GaussianPath;
  /** The offsets accepted so far; zero on all other days. */
  readonly offset: Series;
  /** Where a move writes the offsets that it wants judged. */
  readonly proposal: Series;
  private readonly position: Position;
  /** exp(−offset/2) − 1; see `GroupSplit`. */
  private readonly f: Series;
  private readonly nextF: Series;
  private readonly parts: GroupSplit;
  /** The returns' expansion around `mode`: slope·a − ½ curvature·a². */
  private readonly mode: Series;
  private readonly slope: Series;
  private readonly curvature: Series;
  private readonly work: Series;
  private readonly moreWork: Series;
  /** How the pull changes with tomorrow's offset and with today's. */
  private readonly pullAhead: Float64Array;
  private readonly pullBehind: Float64Array;
  private group: number[] = [];

  constructor(position: Position) {
    const { days, model } = position;
    this.position = position;
    this.gaussian = new GaussianPath(days);
    [this.offset, this.proposal, this.f, this.nextF] = seriesList(4, days);
    [this.work, this.moreWork] = seriesList(2, days);
    [this.mode, this.slope, this.curvature] = seriesList(3, days);
    this.parts = new GroupSplit(position);
    [this.pullAhead, this.pullBehind] = seriesList(2, model.factors);
  }

  open(group: number[], from: number, to: number): void {
    const { everyAsset, state, transition } = this.position;
    const ahead = everyAsset.map((asset) => Number(group.includes(asset)));
    const behind = ahead.map((weight, asset) => weight * state.parameters.phi[asset]);
    this.group = group;
    transition.pullWeights.forEach((weights, k) => {
      this.pullAhead[k] = innerProduct(weights, ahead);
      this.pullBehind[k] = innerProduct(weights, behind);
    });
    this.setTransitionPart(ahead, behind, from, to);
    for (const asset of group) this.addMeasures(asset, from, to);
    this.parts.split(group, from, to);
    fill(this.slope, 0, from, to);
    fill(this.curvature, 0, from, to);
    fill(this.mode, Infinity, from, to);
    for (let step = 0; step < MOST_NEWTON_STEPS; step++) {
      const isNear = this.moveMode(from, to);
      this.expandReturns(from, to);
      if (isNear) break;
    }
  }

  /** The change in the density's non-Gaussian part if `proposal` replaced the offsets on these days. */
  logRatio(from: number, to: number): number {
    const { proposal, offset, f, nextF, work } = this;
    const { cross, own } = this.parts;
    setExp(nextF, -0.5, proposal, from, to);
    setAffine(nextF, 1, nextF, -1, from, to);
    setProduct(work, 0.5, nextF, own, from, to);
    let total = -dot(nextF, cross, from, to) - dot(nextF, work, from, to);
    setAffine(work, 1, this.slope, this.group.length / 2, from, to);
    addProduct(work, -0.5, this.curvature, proposal, from, to);
    total -= dot(proposal, work, from, to);
    if (from > 0) {
      proposal[from - 1] = offset[from - 1];
      nextF[from - 1] = f[from - 1];
    }
    if (to < offset.length) proposal[to] = offset[to];
    const first = Math.max(from - 1, 0);
    const last = Math.min(to, offset.length - 1);
    return (
      total + this.leverageTerm(proposal, nextF, first, last) - this.leverageTerm(offset, f, first, last)
    );
  }

  /** Takes the proposal that `logRatio` last judged. Each day may be judged once while the line is open. */
  accept(from: number, to: number): void {
    copy(this.offset, this.proposal, from, to);
    copy(this.f, this.nextF, from, to);
  }

  /** Adds the accepted offsets to h. */
  close(from: number, to: number): void {
    const { offset, position } = this;
    for (const asset of this.group)
      setSum(position.state.h[asset], position.state.h[asset], 1, offset, from, to);
    fill(offset, 0, from, to);
    fill(this.f, 0, from, to);
    position.volatilityChanged(this.group, from, to);
  }

  private leverageTerm(offset: Series, f: Series, from: number, to: number): number {
    const { z, pull, transition } = this.position;
    const { zPart } = this.parts;
    let total = 0;
    for (let k = 0; k < z.length; k++) {
      const zK = z[k];
      const partK = zPart[k];
      const pullK = pull[k];
      const ahead = this.pullAhead[k];
      const behind = this.pullBehind[k];
      const stiffness = transition.stiffness[k];
      const half = 0.5 * stiffness[k];
      for (let t = from; t < to; t++) {
        const moved = zK[t] + f[t] * partK[t];
        let force = pullK[t] + ahead * offset[t + 1] - behind * offset[t] - half * moved;
        for (let l = 0; l < k; l++) force -= stiffness[l] * (z[l][t] + f[t] * zPart[l][t]);
        total += moved * force;
      }
    }
    return total;
  }

  /** An offset on day t adds `ahead` to η_{t−1} and takes `behind` from η_t. */
  private setTransitionPart(ahead: number[], behind: number[], from: number, to: number): void {
    const { transition, eta, state, days } = this.position;
    const { diagonal, linear } = this.gaussian;
    const [arriving, leaving] = [this.work, this.moreWork];
    const aheadWeights = transition.psiInverse.map((row) => innerProduct(row, ahead));
    const behindWeights = transition.psiInverse.map((row) => innerProduct(row, behind));
    const arrivingPrecision = innerProduct(aheadWeights, ahead);
    const leavingPrecision = innerProduct(behindWeights, behind);
    setWeightedSum(
      arriving,
      aheadWeights.map((weight) => -weight),
      eta,
      Math.max(from - 1, 0),
      to,
    );
    setWeightedSum(leaving, behindWeights, eta, from, to);
    fill(diagonal, arrivingPrecision + leavingPrecision, from, to);
    setLeadingSum(linear, arriving, -1, 1, leaving, Math.max(from, 1), to);
    if (from === 0) {
      const startWeights = transition.stationaryInverse.map((row) => innerProduct(row, ahead));
      const deviation = state.h.map((h, asset) => h[0] - state.parameters.mu[asset]);
      diagonal[0] = innerProduct(startWeights, ahead) + leavingPrecision;
      linear[0] = leaving[0] - innerProduct(startWeights, deviation);
    }
    if (to === days) diagonal[days - 1] -= leavingPrecision;
    this.gaussian.coupling = -innerProduct(aheadWeights, behind);
  }

  private addMeasures(asset: number, from: number, to: number): void {
    const { data, state } = this.position;
    const { diagonal, linear } = this.gaussian;
    const weight = 1 / state.parameters.x.variance[asset];
    const [error, known] = [this.work, this.moreWork];
    setSum(error, data.x[asset], -1, state.h[asset], from, to);
    setWhereKnown(known, 0, error, 1, from, to);
    setWhereKnown(error, 1, error, -state.parameters.x.bias[asset], from, to);
    setSum(diagonal, diagonal, weight, known, from, to);
    setSum(linear, linear, weight, error, from, to);
  }

  /** One Newton step, to the Gaussian's present mean. True if it was short. */
  private moveMode(from: number, to: number): boolean {
    const { mode, work } = this;
    copy(work, mode, from, to);
    this.gaussian.writeMean(mode, from, to);
    setSum(work, work, -1, mode, from, to);
    setProduct(work, -1, work, work, from, to);
    return allAbove(work, -(SHORT_STEP ** 2), from, to);
  }

  /** Replaces the returns' part of the Gaussian with their expansion at `mode`. */
  private expandReturns(from: number, to: number): void {
    const { mode, slope, curvature } = this;
    const { cross, own } = this.parts;
    const { diagonal, linear } = this.gaussian;
    const scale = this.work;
    setSum(diagonal, diagonal, -1, curvature, from, to);
    setSum(linear, linear, -1, slope, from, to);
    setExp(scale, -0.5, mode, from, to);
    // At the mode, `curvature` becomes e_G'K e_G and `slope` e_G'K e.
    setProduct(curvature, 1, own, scale, from, to);
    setProduct(curvature, 1, curvature, scale, from, to);
    setSum(slope, cross, -1, own, from, to);
    setProduct(slope, 1, slope, scale, from, to);
    setSum(slope, slope, 1, curvature, from, to);
    // The true curvature is a quarter of their sum, but that can be negative.
    setPositivePart(scale, slope, from, to);
    setSum(curvature, curvature, 1, scale, from, to);
    setAffine(curvature, 0.25, curvature, 0, from, to);
    setAffine(slope, 0.5, slope, -this.group.length / 2, from, to);
    addProduct(slope, 1, curvature, mode, from, to);
    setSum(diagonal, diagonal, 1, curvature, from, to);
    setSum(linear, linear, 1, slope, from, to);
  }
}
