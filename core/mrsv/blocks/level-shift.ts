import { Matrix } from 'ml-matrix';
import {
  addProduct,
  copy,
  dot,
  type Series,
  seriesList,
  setAffine,
  setProduct,
  sum,
} from '../../numerics/series.ts';
import { Correlations } from '../sampler/correlations.ts';
import type { Parameters } from '../model.ts';
import type { Position } from '../sampler/position.ts';
import { normalLogPrior } from '../sampler/prior-densities.ts';
import type { Dial, Proposals } from '../sampler/tuning.ts';
import { type Levels, ShiftGeometry, typicalCorrelationOf } from './shift-geometry.ts';

/** Days decomposed at a time, so that they stay in the processor's cache. */
const BATCH = 128;

interface Saved {
  parameters: Parameters;
  h: Series[];
  g: Series[];
  correlations: Correlations;
}

/**
 * Moves (h + c, μ + c, ξ − c) and (g + c, δ − c) for all assets and pairs at once, by one Langevin step.
 * The realized measures cannot tell these apart, so only the returns and the priors have a say.
 * Given the paths, ξ and δ are pinned and would take thousands of sweeps to travel as far.
 */
export class LevelShift {
  private readonly position: Position;
  private readonly proposals: Proposals;
  private readonly stepSize: Dial;
  private readonly u: Series[];
  private spare: Saved;

  constructor(position: Position, proposals: Proposals) {
    const { model, days, state } = position;
    this.position = position;
    this.proposals = proposals;
    this.stepSize = proposals.dial('levelShift', 1, { start: 0.5, least: 1e-3, most: 2, target: 0.6 });
    this.u = seriesList(model.assets, days);
    this.spare = {
      parameters: state.parameters,
      h: seriesList(model.assets, days),
      g: seriesList(model.pairs.length, days),
      correlations: new Correlations(model, days),
    };
  }

  /** Changes h, g, μ, ξ, δ and an AR(1) correlation's level. */
  draw(): void {
    const { position, proposals } = this;
    const { tuning, random } = proposals;
    if (proposals.learningRate > 0 || !tuning.typicalCorrelation) {
      tuning.typicalCorrelation = typicalCorrelationOf(position);
    }
    const geometry = new ShiftGeometry(tuning.typicalCorrelation, position.model.pairs, position.days);
    const step = this.stepSize.size(0) * (0.7 + 0.6 * random.uniform());
    const noise = Matrix.rand(position.model.assets, position.model.assets, {
      random: () => random.normal(),
    });
    const velocity = noise.transpose().add(noise).mul(Math.SQRT1_2);
    const kineticEnergy = () => velocity.norm() ** 2 / 4;

    // A Langevin step is one leapfrog step, which needs no inverse of the geometry.
    const before = this.evaluate();
    const energyBefore = kineticEnergy() - before.logDensity;
    velocity.add(geometry.forceOf(before.gradient).mul(step));
    let logRatio = -Infinity;
    if (this.shift(geometry.shiftOf(Matrix.mul(velocity, step)))) {
      const after = this.evaluate();
      velocity.add(geometry.forceOf(after.gradient).mul(step));
      logRatio = energyBefore - (kineticEnergy() - after.logDensity);
    }
    const accepted = proposals.accepts(logRatio);
    if (!accepted) this.undo();
    this.stepSize.learn(0, Number(accepted), 1);
  }

  /** Applies the shift, keeping what `undo` needs. False if some R_t is no longer positive definite. */
  shift(by: Levels): boolean {
    const { position, spare } = this;
    const { state, measured, days, model } = position;
    const { mu, x, w, g } = state.parameters;
    state.h.forEach((path, asset) => setAffine(spare.h[asset], 1, path, by.h[asset], 0, days));
    state.g.forEach((path, pair) => setAffine(spare.g[pair], 1, path, by.g[pair], 0, days));
    spare.parameters = {
      ...state.parameters,
      mu: mu.map((value, asset) => value + by.h[asset]),
      x: { ...x, bias: x.bias.map((xi, asset) => (measured.x[asset] ? xi - by.h[asset] : xi)) },
      w: { ...w, bias: w.bias.map((delta, pair) => (measured.w[pair] ? delta - by.g[pair] : delta)) },
      g: model.correlation === 'ar1' ? { ...g, level: g.level.map((level, pair) => level + by.g[pair]) } : g,
    };
    this.swap();
    for (let from = 0; from < days; from += BATCH) {
      if (!position.correlations.update(state.g, from, Math.min(from + BATCH, days))) return false;
    }
    position.volatilityChanged(position.everyAsset, 0, days);
    return true;
  }

  /** The terms of the log density that a shift changes, and the slope of the returns' part of them. */
  evaluate(): { logDensity: number; gradient: Levels } {
    const { position, u } = this;
    const { days, e, correlations, state, model } = position;
    u.forEach((score, asset) => position.writeScore(score, asset, 0, days));
    const squares = u.map((score, asset) => dot(score, e[asset], 0, days));
    let logDensity =
      this.logPrior() + position.leverageTerm(0, days) - 0.5 * correlations.logDeterminant(0, days);
    state.h.forEach((h, asset) => (logDensity -= 0.5 * (sum(h, 0, days) + squares[asset])));
    const gradient = {
      h: squares.map((square) => (square - days) / 2),
      g: model.pairs.map(({ i, j }) => this.pairSlope(i, j)),
    };
    return { logDensity, gradient };
  }

  /** Σ_t (1 − ρ²)(u_i u_j − K_ij)/2 */
  private pairSlope(i: number, j: number): number {
    const { correlations, scratch, days } = this.position;
    const rho = correlations.rho[i][j];
    copy(scratch, correlations.inverse[i][j], 0, days);
    addProduct(scratch, -1, this.u[i], this.u[j], 0, days);
    const plain = sum(scratch, 0, days);
    setProduct(scratch, 1, scratch, rho, 0, days);
    return (dot(scratch, rho, 0, days) - plain) / 2;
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

  private undo(): void {
    const { position } = this;
    this.swap();
    position.volatilityChanged(position.everyAsset, 0, position.days);
  }

  private swap(): void {
    const { position } = this;
    const { parameters, h, g } = position.state;
    const { correlations, ...paths } = this.spare;
    this.spare = { parameters, h, g, correlations: position.correlations };
    Object.assign(position.state, paths);
    position.correlations = correlations;
  }
}
