import { dot, newSeries, type Series, setAffine, setSum, setWhereKnown } from '../../../numerics/series.ts';
import type { Position } from '../sampler/position.ts';
import { varianceLogPrior } from '../../sv/prior-densities.ts';
import type { StepSizes, Proposals } from '../../../mcmc/proposals.ts';
import type { VolatilityLine } from './volatility-line.ts';

const STEPS = 4;

/**
 * (σ_u, h) with the standardized errors of the realized variances fixed: σ_u and every error grow by one factor.
 * On a short window σ_u can near zero. h is then pinned to the measures, and neither can leave without the other.
 */
export class VolatilityNoise {
  private readonly position: Position;
  private readonly proposals: Proposals;
  private readonly line: VolatilityLine;
  private readonly errors: Series;
  private readonly stepSize: StepSizes;

  constructor(position: Position, proposals: Proposals, line: VolatilityLine) {
    this.position = position;
    this.proposals = proposals;
    this.line = line;
    this.errors = newSeries(position.days);
    this.stepSize = proposals.stepSizes('sigmaU', position.model.assets, {
      start: 0.05,
      least: 1e-3,
      most: 1,
      target: 0.35,
    });
  }

  /** Changes σ_u and h. */
  draw(): void {
    const { proposals, position } = this;
    for (const asset of position.everyAsset.filter((each) => position.measured.x[each])) {
      const logDensity = this.conditional(asset);
      let [logFactor, current, accepted] = [0, 0, 0];
      for (let step = 0; step < STEPS; step++) {
        const proposal = logFactor + this.stepSize.at(asset) * proposals.step();
        const proposed = logDensity(proposal);
        if (proposals.accepts(proposed - current))
          [logFactor, current, accepted] = [proposal, proposed, accepted + 1];
      }
      this.stepSize.adapt(asset, accepted, STEPS);
      this.scale(asset, logFactor);
    }
  }

  /** Opens the asset's line, and gives the change in the log density, with its Jacobian, by the factor's log. */
  conditional(asset: number): (logFactor: number) => number {
    const { line, errors } = this;
    const { data, state, days, model } = this.position;
    const { bias, variance } = state.parameters.x;
    const prior = (factor: number) =>
      varianceLogPrior(factor * factor * variance[asset], model.priors.sigmaU);
    setSum(errors, data.x[asset], -1, state.h[asset], 0, days);
    setWhereKnown(errors, 1, errors, -bias[asset], 0, days);
    line.open([asset], 0, days);
    const { slope, curvature } = line.gaussian.along(errors);
    const misfit = dot(errors, errors, 0, days) / variance[asset];
    return (logFactor) => {
      const factor = Math.exp(logFactor);
      const share = 1 - factor;
      setAffine(line.proposal, share, errors, 0, 0, days);
      const alongLine = share * slope - 0.5 * share * share * curvature + line.logRatio(0, days);
      // The line counts the measures at the old σ_u. At the new one their density cancels the errors' Jacobian.
      return alongLine + 0.5 * (factor * factor - 1) * misfit + prior(factor) - prior(1) + 2 * logFactor;
    };
  }

  /** Closes the line that `conditional` opened. */
  scale(asset: number, logFactor: number): void {
    const { state, days } = this.position;
    setAffine(this.line.offset, -Math.expm1(logFactor), this.errors, 0, 0, days);
    this.line.close(0, days);
    state.parameters.x.variance[asset] *= Math.exp(2 * logFactor);
  }
}
