import type { Address } from '../../../numerics/kernels.ts';
import type { Records } from '../../../numerics/kernels-bindings.ts';
import { innerProduct } from '../../../numerics/lists.ts';
import {
  copy,
  fill,
  namedSeries,
  type Series,
  seriesList,
  setAffine,
  setLeadingSum,
  setSum,
  setWeightedSum,
} from '../../../numerics/series.ts';
import { kernels, newRecord } from '../../../numerics/workspace.ts';
import { GaussianPath } from '../../../numerics/gaussian-path.ts';
import type { Position } from '../sampler/position.ts';
import { GroupSplit } from './group-split.ts';

const MOST_NEWTON_STEPS = 20;
/** An expansion is near enough when the mode would move less than this on every day. */
const SHORT_STEP = 0.3;

/**
 * The density along one line through h: every asset of a group gains the same offset a_t.
 *
 * The law of h without leverage and the realized variances make a Gaussian path in a. The rest (see
 * numerics/assembly/log-scale.ts) is expanded around the line's mode and joins that Gaussian; without it, a day with an
 * extreme return sticks. The expansion depends on the line alone, not on where along it the chain stands.
 */
export class VolatilityLine {
  readonly gaussian: GaussianPath;
  /** The offsets accepted so far; zero on all other days. */
  readonly offset: Series;
  /** Where a move writes the offsets that it wants judged. */
  readonly proposal: Series;
  private readonly position: Position;
  private readonly parts: GroupSplit;
  /** exp(−a/2) − 1 of the offsets, and of the proposal; see `GroupSplit`. */
  private readonly f: Series;
  private readonly nextF: Series;
  private readonly terms: Omit<Records['Line'], 'path'>;
  private readonly record: Address<'Line'>;
  private group: number[] = [];

  constructor(position: Position) {
    const { days } = position;
    const terms = namedSeries(days, 'drift', 'ahead', 'behind', 'slope', 'curvature');
    this.position = position;
    this.gaussian = new GaussianPath(days);
    [this.offset, this.proposal, this.f, this.nextF] = seriesList(4, days);
    this.parts = new GroupSplit(position);
    this.terms = { ...terms, cross: this.parts.cross, own: this.parts.own };
    this.record = newRecord('Line', { path: this.gaussian.record, ...this.terms });
  }

  open(group: number[], from: number, to: number): void {
    const { everyAsset, state } = this.position;
    const ahead = everyAsset.map((asset) => Number(group.includes(asset)));
    const behind = ahead.map((weight, asset) => weight * state.parameters.phi[asset]);
    this.group = group;
    this.setTransitionPart(ahead, behind, from, to);
    for (const asset of group) this.addMeasures(asset, from, to);
    this.parts.split(group, from, to);
    fill(this.terms.drift, -group.length / 2, from, to);
    if (this.position.model.factors > 0) this.addLeverage(ahead, behind, from, to);
    this.expandAtMode(from, to);
  }

  /** The change in the density beyond its Gaussian if `proposal` replaced the offsets on these days. */
  logRatio(from: number, to: number): number {
    const { proposal, offset, f, nextF } = this;
    if (from > 0) nextF[from - 1] = f[from - 1];
    if (to < offset.length) proposal[to] = offset[to];
    return kernels.lineLogRatio(this.record, proposal, nextF, from, to);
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

  /** An offset moves η on either side of its day, and so both days' `zLinear`. */
  private addLeverage(ahead: number[], behind: number[], from: number, to: number): void {
    const { z, transition, days, scratch } = this.position;
    const { terms, parts } = this;
    const end = Math.min(to, days - 1);
    const zAhead = transition.zWeights.map((weights) => innerProduct(weights, ahead));
    const zBehind = transition.zWeights.map((weights) => innerProduct(weights, behind));
    setWeightedSum(terms.ahead, zAhead, parts.zPart, from, end);
    setWeightedSum(terms.behind, zBehind, parts.zPart, from, end);
    z.forEach((shock, k) => setSum(terms.drift, terms.drift, -zBehind[k], shock, from, end));
    setWeightedSum(scratch, zAhead, z, Math.max(from - 1, 0), to - 1);
    setLeadingSum(terms.drift, scratch, -1, 1, terms.drift, Math.max(from, 1), to);
  }

  /** An offset on day t adds `ahead` to η_{t−1} and takes `behind` from η_t. */
  private setTransitionPart(ahead: number[], behind: number[], from: number, to: number): void {
    const { transition, eta, state, days } = this.position;
    const { diagonal, linear } = this.gaussian;
    const [arriving, leaving] = [this.proposal, this.nextF];
    const aheadWeights = transition.psiInverse.map((row) => innerProduct(row, ahead));
    const behindWeights = transition.psiInverse.map((row) => innerProduct(row, behind));
    const arrivingPrecision = innerProduct(aheadWeights, ahead);
    const leavingPrecision = innerProduct(behindWeights, behind);
    const first = Math.max(from - 1, 0);
    setWeightedSum(
      arriving,
      aheadWeights.map((weight) => -weight),
      eta,
      first,
      to,
    );
    if (this.group.length > 1) setWeightedSum(leaving, behindWeights, eta, from, to);
    else setAffine(leaving, -behind[this.group[0]], arriving, 0, from, to);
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
    const { bias, variance } = state.parameters.x;
    kernels.addMeasures(
      this.gaussian.record,
      data.x[asset],
      state.h[asset],
      bias[asset],
      variance[asset],
      from,
      to,
    );
  }

  /** Newton's method, from the Gaussian part's own mean. The offsets' series are zero until it ends, and hold its steps. */
  private expandAtMode(from: number, to: number): void {
    const { offset: mode, f, terms } = this;
    fill(terms.slope, 0, from, to);
    fill(terms.curvature, 0, from, to);
    // With no measures, slopes of the same sign add up over many days, and no one day shows how far.
    const fewest = this.group.every((asset) => this.position.measured.x[asset]) ? 1 : 3;
    for (let step = 1; step <= MOST_NEWTON_STEPS; step++) {
      this.gaussian.writeMean(mode, from, to);
      const next = kernels.expandLine(this.record, mode, f, from, to);
      if (step >= fewest && next < SHORT_STEP) break;
    }
    fill(mode, 0, from, to);
    fill(f, 0, from, to);
  }
}
