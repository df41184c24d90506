import type { Proposals } from '../../mcmc/proposals.ts';
import {
  copy,
  dot,
  type Series,
  seriesList,
  setAffine,
  setExp,
  setProduct,
  sumOfDays,
} from '../../numerics/series.ts';
import { MeasuredLaws } from './measured-laws.ts';
import { type Latent, type Measured, type Position, setSteps } from './position.ts';
import { VariancePath } from './variance-path.ts';

/** These cost nothing once the sums are known. */
const SHIFT_STEPS = 8;

/** The shocks' log likelihood under a leverage correlation, and a shift of log d with its level. */
type Likelihood = (rho: number, shift?: number) => number;

/** The log residual variances and their parameters, one asset at a time. */
export class Variances {
  private readonly position: Position;
  private readonly proposals: Proposals;
  private readonly laws: MeasuredLaws;
  private readonly paths: VariancePath;
  private readonly z: Series;
  private readonly steps: Series;
  private readonly white: Series;
  private readonly candidate: Series;

  constructor(position: Position, proposals: Proposals) {
    const { priors, days, logVariances } = position;
    const variance = { n: 1 + priors.psi.extraDegrees, d: priors.psi.scale };
    const family = {
      dynamics: 'ar1' as const,
      kappa: priors.kappa,
      level: priors.mu,
      persistence: priors.phi,
      variance,
    };
    const lawPriors = { family, bias: priors.xi, noise: priors.sigmaU };
    this.position = position;
    this.proposals = proposals;
    this.laws = new MeasuredLaws('h', logVariances, days, lawPriors, proposals);
    this.paths = new VariancePath(position, proposals, this.laws.process);
    [this.z, this.steps, this.white, this.candidate] = seriesList(4, days);
  }

  /** Changes the asset's log d and all its parameters. */
  draw(asset: number): void {
    this.drawShiftAndLeverage(asset);
    this.paths.draw(asset, 0);
    this.drawDynamics(asset);
    this.drawLevel(asset);
    this.laws.drawMeasurement(this.position.logVariances[asset]);
    this.position.conditionShock(asset, 0);
  }

  /** Changes only the path, from day `from` on. */
  drawPath(asset: number, from: number): void {
    this.paths.draw(asset, from);
    this.position.conditionShock(asset, Math.max(from - 1, 0));
  }

  private likelihoodOf(asset: number, latent: Latent): Likelihood {
    const { z, steps } = this;
    const { shocks, days } = this.position;
    const last = days - 1;
    setSteps(steps, latent, 0);
    setExp(z, -0.5, latent.path, 0, days);
    setProduct(z, 1, z, shocks[asset], 0, days);
    const [zz, zStep, stepStep] = [dot(z, z, 0, last), dot(z, steps, 0, last), dot(steps, steps, 0, last)];
    const [total, final] = [sumOfDays(latent.path, 0, days), z[last]];
    return (rho, shift = 0) => {
      const [scale, free] = [Math.exp(-shift / 2), 1 - rho * rho];
      const misfit = (scale * scale * zz - 2 * rho * scale * zStep + rho * rho * stepStep) / free;
      return -0.5 * (total + days * shift + last * Math.log(free) + misfit + (scale * final) ** 2);
    };
  }

  /** Metropolis steps on ρ, whose prior is uniform, and on c in (log d + c, μ + c, ξ − c). */
  private drawShiftAndLeverage(asset: number): void {
    const { proposals } = this;
    const { logVariances, days } = this.position;
    const series = logVariances[asset];
    const likelihood = this.likelihoodOf(asset, series);
    const { precision, linear } = this.laws.shiftPrior(series);
    const logTarget = (rho: number, c: number) =>
      Math.abs(rho) < 1 ? likelihood(rho, c) + c * (linear - 0.5 * precision * c) : -Infinity;
    const size = 2 / Math.sqrt(days);
    let shift = 0;
    for (let n = 0; n < SHIFT_STEPS; n++) {
      const c = shift + Math.SQRT2 * size * proposals.step();
      if (proposals.accepts(logTarget(series.rho, c) - logTarget(series.rho, shift))) shift = c;
      const rho = series.rho + size * proposals.random.normal();
      if (proposals.accepts(logTarget(rho, shift) - logTarget(series.rho, shift))) series.rho = rho;
    }
    setAffine(series.path, 1, series.path, shift, 0, days);
    series.law.level += shift;
    series.bias -= shift;
  }

  /**
   * (σ, φ, σ_u) walk while the path keeps its standardized innovations given the measures. The map's Jacobian
   * turns the path's Gaussian density into its integral, which leaves the shocks' likelihood.
   */
  private drawDynamics(asset: number): void {
    const { laws, white, candidate } = this;
    const { process } = laws;
    const { logVariances, days } = this.position;
    const series = logVariances[asset];
    const logMarginal = (proposal: Measured) => {
      process.observe(proposal.measure, proposal.bias, proposal.noise, 0, days);
      return laws.logMarginal(asset, proposal);
    };
    const current = logMarginal(series) + this.likelihoodOf(asset, series)(series.rho);
    process.posterior.whiten(white, series.path);
    const logTarget = (proposal: Measured) => {
      const marginal = logMarginal(proposal);
      copy(candidate, white, 0, days);
      process.posterior.colour(candidate, 0, days);
      return marginal + this.likelihoodOf(asset, { law: proposal.law, path: candidate })(series.rho);
    };
    laws.walk(asset, current, logTarget, () => copy(series.path, candidate, 0, days));
  }

  /** μ is proposed given the path, and accepted on the shocks, which see it through leverage. */
  private drawLevel(asset: number): void {
    const series = this.position.logVariances[asset];
    const { path, rho } = series;
    const law = { ...series.law, level: this.laws.drawLevel(series) };
    const logRatio = this.likelihoodOf(asset, { law, path })(rho) - this.likelihoodOf(asset, series)(rho);
    if (this.proposals.accepts(logRatio)) series.law = law;
  }
}
