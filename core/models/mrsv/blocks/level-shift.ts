import { Matrix } from 'ml-matrix';
import { copy, dot, type Series, seriesList, setAffine, sumOfDays } from '../../../numerics/series.ts';
import { kernels } from '../../../numerics/workspace.ts';
import type { Parameters } from '../../sv/state.ts';
import type { Position } from '../sampler/position.ts';
import { normalLogPrior } from '../../sv/prior-densities.ts';
import type { StepSizes, Proposals, Tuning } from '../../../mcmc/proposals.ts';
import { type Levels, ShiftGeometry, typicalCorrelationOf } from './shift-geometry.ts';

/** Together they carry the levels across their posterior rather than just into it. */
const STEPS = 3;

/**
 * Moves (h + c, μ + c, ξ − c) and (g + c, δ − c) for all assets and pairs at once, by Hamiltonian Monte Carlo.
 * The realized measures cannot tell these apart, so only the returns and the priors have a say.
 * Given the paths, ξ and δ are pinned and would take thousands of sweeps to travel as far.
 */
export class LevelShift {
  private readonly position: Position;
  private readonly proposals: Proposals;
  private readonly stepSize: StepSizes;
  private readonly u: Series[];
  private readonly savedH: Series[];
  private savedParameters: Parameters;

  constructor(position: Position, proposals: Proposals) {
    const { model, days, state } = position;
    this.position = position;
    this.proposals = proposals;
    this.stepSize = proposals.stepSizes('levelShift', 1, {
      start: 0.7,
      least: 1e-3,
      most: 2.3 / STEPS,
      target: 0.65,
    });
    this.u = seriesList(model.assets, days);
    this.savedH = seriesList(model.assets, days);
    this.savedParameters = state.parameters;
  }

  /** Changes h, g, μ, ξ, δ and an AR(1) correlation's level. */
  draw(): void {
    const { position, proposals } = this;
    const { random } = proposals;
    // The Fisher information of this matrix shapes the shift.
    const tuning: Tuning & { typicalCorrelation?: number[][] } = proposals.tuning;
    if (proposals.learningRate > 0 || !tuning.typicalCorrelation) {
      tuning.typicalCorrelation = typicalCorrelationOf(position);
    }
    const geometry = new ShiftGeometry(tuning.typicalCorrelation, position.model.pairs, position.days);
    const angle = this.stepSize.at(0) * (0.7 + 0.6 * random.uniform());
    const noise = Matrix.rand(position.model.assets, position.model.assets, {
      random: () => random.normal(),
    });
    const velocity = noise.transpose().add(noise).mul(Math.SQRT1_2);
    const kineticEnergy = () => velocity.norm() ** 2 / 4;

    // Leapfrog steps need no inverse of the geometry. With these lengths each is an exact rotation about the
    // mode of a Gaussian, so only a misfit of the geometry costs acceptance, however wide the angle.
    const [kick, drift] = [2 * Math.tan(angle / 2), Math.sin(angle)];
    let { logDensity, gradient } = this.evaluate();
    const energyBefore = kineticEnergy() - logDensity;
    this.save();
    for (let step = 0; step < STEPS && logDensity > -Infinity; step++) {
      velocity.add(geometry.forceOf(gradient).mul(kick));
      if (this.shift(geometry.shiftOf(Matrix.mul(velocity, drift))))
        ({ logDensity, gradient } = this.evaluate());
      else logDensity = -Infinity;
      velocity.add(geometry.forceOf(gradient).mul(kick));
    }
    const logRatio = energyBefore - (kineticEnergy() - logDensity);
    if (!proposals.accepts(logRatio)) this.undo();
    this.stepSize.adapt(0, Math.min(Math.exp(logRatio), 1) || 0, 1);
  }

  /** False if some R_t is no longer positive definite. */
  shift(by: Levels): boolean {
    const { position } = this;
    const { state, measured, days, model } = position;
    const { mu, x, w, g } = state.parameters;
    state.h.forEach((path, asset) => setAffine(path, 1, path, by.h[asset], 0, days));
    state.g.forEach((path, pair) => setAffine(path, 1, path, by.g[pair], 0, days));
    state.parameters = {
      ...state.parameters,
      mu: mu.map((value, asset) => value + by.h[asset]),
      x: { ...x, bias: x.bias.map((xi, asset) => (measured.x[asset] ? xi - by.h[asset] : xi)) },
      w: { ...w, bias: w.bias.map((delta, pair) => (measured.w[pair] ? delta - by.g[pair] : delta)) },
      g: model.correlation === 'ar1' ? { ...g, level: g.level.map((level, pair) => level + by.g[pair]) } : g,
    };
    if (!position.correlations.update(state.g, 0, days)) return false;
    position.volatilityChanged(position.everyAsset, 0, days);
    return true;
  }

  /** The terms of the log density that a shift changes, and the slope of the returns' part of them. */
  evaluate(): { logDensity: number; gradient: Levels } {
    const { position, u } = this;
    const { days, e, correlations, state, model } = position;
    const { rho, inverse } = correlations;
    u.forEach((score, asset) => position.writeScore(score, asset, 0, days));
    const squares = u.map((score, asset) => dot(score, e[asset], 0, days));
    let logDensity =
      this.logPrior() + position.leverageTerm(0, days) - 0.5 * correlations.logDeterminant(0, days);
    state.h.forEach((h, asset) => (logDensity -= 0.5 * (sumOfDays(h, 0, days) + squares[asset])));
    const gradient = {
      h: squares.map((square) => (square - days) / 2),
      g: model.pairs.map(({ i, j }) =>
        kernels.correlationSlope(rho[i][j], inverse[i][j], u[i], u[j], 0, days),
      ),
    };
    return { logDensity, gradient };
  }

  private logPrior(): number {
    const { state, measured, model } = this.position;
    const { mu, x, w, g } = state.parameters;
    const { priors } = model;
    let total = 0;
    mu.forEach((value, asset) => {
      total += normalLogPrior(value, priors.mu);
      if (measured.x[asset]) total += normalLogPrior(x.bias[asset], priors.xi);
    });
    state.g.forEach((path, pair) => {
      if (measured.w[pair]) total += normalLogPrior(w.bias[pair], priors.delta);
      total +=
        model.correlation === 'ar1'
          ? normalLogPrior(g.level[pair], priors.correlationLevel)
          : normalLogPrior(path[0], { mean: 0, variance: priors.kappa * g.variance[pair] });
    });
    return total;
  }

  private save(): void {
    const { state, savedG, days } = this.position;
    this.savedParameters = state.parameters;
    state.h.forEach((path, asset) => copy(this.savedH[asset], path, 0, days));
    state.g.forEach((path, pair) => copy(savedG[pair], path, 0, days));
  }

  private undo(): void {
    const { position } = this;
    const { state, days } = position;
    state.parameters = this.savedParameters;
    state.h.forEach((path, asset) => copy(path, this.savedH[asset], 0, days));
    position.restoreCorrelations(0, days);
    position.volatilityChanged(position.everyAsset, 0, days);
  }
}
