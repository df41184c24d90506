import { setAffine, sumOfDays } from '../../../numerics/series.ts';
import type { Position } from '../sampler/position.ts';
import { normalLogPrior } from '../../sv/prior-densities.ts';
import type { Proposals } from '../../../mcmc/proposals.ts';
import { GroupSplit, volatilityGroups } from './group-split.ts';

const STEPS = 6;

/**
 * (h + c, μ + c, ξ − c) for one group of assets at a time, with the correlations fixed. Near the boundary of the
 * positive definite matrices the joint level shift can barely move, and the forecast's level depends on ξ.
 */
export class VolatilityLevel {
  private readonly position: Position;
  private readonly proposals: Proposals;
  private readonly parts: GroupSplit;
  private readonly groups: number[][];

  constructor(position: Position, proposals: Proposals) {
    this.position = position;
    this.proposals = proposals;
    this.parts = new GroupSplit(position);
    this.groups = volatilityGroups(position);
  }

  /** Changes h, μ and ξ. */
  draw(): void {
    const { proposals, position } = this;
    for (const group of this.groups) {
      const logDensity = this.conditional(group);
      const { inverse } = position.correlations;
      const own =
        group.length === 1
          ? sumOfDays(inverse[group[0]][group[0]], 0, position.days)
          : position.days * group.length;
      const size = 4 / Math.sqrt(own + position.days * group.length);
      let c = 0;
      for (let step = 0; step < STEPS; step++) {
        const proposal = c + size * proposals.step();
        if (proposals.accepts(logDensity(proposal) - logDensity(c))) c = proposal;
      }
      this.shift(group, c);
    }
  }

  /** The log density as a function of c. A few sums over days make it cost nothing to evaluate. */
  conditional(group: number[]): (c: number) => number {
    const { days, model, state, measured } = this.position;
    const { cross, own } = this.parts;
    this.parts.split(group, 0, days);
    const [linear, quadratic] = [sumOfDays(cross, 0, days), sumOfDays(own, 0, days)];
    const { mu, x } = state.parameters;
    return (c) => {
      const f = Math.expm1(-c / 2);
      let total = -f * (linear + 0.5 * f * quadratic);
      for (const asset of group) {
        total += normalLogPrior(mu[asset] + c, model.priors.mu) - 0.5 * days * c;
        if (measured.x[asset]) total += normalLogPrior(x.bias[asset] - c, model.priors.xi);
      }
      return total;
    };
  }

  shift(group: number[], c: number): void {
    const { state, days, measured } = this.position;
    for (const asset of group) {
      setAffine(state.h[asset], 1, state.h[asset], c, 0, days);
      state.parameters.mu[asset] += c;
      if (measured.x[asset]) state.parameters.x.bias[asset] -= c;
    }
    this.position.volatilityChanged(group, 0, days);
  }
}
