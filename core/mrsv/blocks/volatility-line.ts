import { innerProduct } from '../../numerics/lists.ts';
import {
  addProduct,
  copy,
  dot,
  fill,
  setAffine,
  setExp,
  setProduct,
  type Series,
  seriesList,
  setInnerProduct,
  setLeadingSum,
  setSum,
  setWeightedSum,
  setWhereKnown,
} from '../../numerics/series.ts';
import { GaussianPath } from '../../numerics/gaussian-path.ts';
import type { Position } from '../sampler/position.ts';

const NEWTON_STEPS = 2;

/**
 * The density along one line through h: every asset of a group gains the same offset a_t.
 *
 * The law of h without leverage and the realized variances make a Gaussian path in a. The returns are cheap,
 * since the offset only rescales the group's part of e_t, by 1 + f with f = exp(−a_t/2) − 1. Their log likelihood
 * is expanded around the line's mode and joins the Gaussian; without that, a day with an extreme return sticks.
 * The expansion depends on the line alone, not on where along it the chain stands.
 */
export class VolatilityLine {
  readonly gaussian: GaussianPath;
  /** The offsets accepted so far; zero on all other days. */
  readonly offset: Series;
  /** Where a move writes the offsets that it wants judged. */
  readonly proposal: Series;
  private readonly position: Position;
  private readonly f: Series;
  private readonly nextF: Series;
  /** e_G'K e and e_G'K e_G, where e_G is the group's part of e. */
  private readonly cross: Series;
  private readonly own: Series;
  /** The group's part of z. */
  private readonly zPart: Series[];
  /** The returns' expansion: slope·a − ½ curvature·a². */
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
    [this.cross, this.own, this.work, this.moreWork] = seriesList(4, days);
    [this.slope, this.curvature] = seriesList(2, days);
    this.zPart = seriesList(model.factors, days);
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
    this.splitReturns(from, to);
    fill(this.slope, 0, from, to);
    fill(this.curvature, 0, from, to);
    for (let step = 0; step < NEWTON_STEPS; step++) this.expandReturns(from, to);
  }

  /** The change in the density's non-Gaussian part if `proposal` replaced the offsets on these days. */
  logRatio(from: number, to: number): number {
    const { proposal, offset, f, nextF, cross, own, work } = this;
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
    const { zPart } = this;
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

  /** One Newton step: replaces the returns' expansion with that at the Gaussian's present mean. */
  private expandReturns(from: number, to: number): void {
    const { slope, curvature, cross, own } = this;
    const { diagonal, linear } = this.gaussian;
    const [mode, scale] = [this.work, this.moreWork];
    this.gaussian.writeMean(mode, from, to);
    setSum(diagonal, diagonal, -1, curvature, from, to);
    setSum(linear, linear, -1, slope, from, to);
    setExp(scale, -0.5, mode, from, to);
    // The part of the curvature that comes from the other assets can be negative, and is left out.
    setProduct(curvature, 0.5, own, scale, from, to);
    setProduct(curvature, 1, curvature, scale, from, to);
    setSum(slope, cross, -1, own, from, to);
    setProduct(slope, 0.5, slope, scale, from, to);
    setAffine(slope, 1, slope, -this.group.length / 2, from, to);
    setAffine(mode, 1, mode, 1, from, to);
    addProduct(slope, 1, curvature, mode, from, to);
    setSum(diagonal, diagonal, 1, curvature, from, to);
    setSum(linear, linear, 1, slope, from, to);
  }

  private splitReturns(from: number, to: number): void {
    const { position, group, cross, own, work } = this;
    const { e, correlations } = position;
    fill(cross, 0, from, to);
    fill(own, 0, from, to);
    for (const asset of group) {
      position.writeScore(work, asset, from, to);
      addProduct(cross, 1, e[asset], work, from, to);
      if (group.length < e.length) setInnerProduct(work, correlations.inverse[asset], e, group, from, to);
      addProduct(own, 1, e[asset], work, from, to);
    }
    this.zPart.forEach((part, k) => setInnerProduct(part, correlations.loadings[k], e, group, from, to));
  }
}
