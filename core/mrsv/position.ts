import {
  dot,
  indicesTo,
  type Series,
  seriesList,
  setInnerProduct,
  setWeightedSum,
} from '../numerics/series.ts';
import { Correlations } from './correlations.ts';
import type { Model, Observations, State } from './model.ts';
import { type Transition, transitionOf } from './transition.ts';

export function hasMeasure(measure: Series): boolean {
  return measure.some((value) => !Number.isNaN(value));
}

/**
 * Where a chain stands: its state, and the daily quantities that follow from it.
 *
 * A block that changes the state calls the matching `…Changed` method. These recompute rather than adjust,
 * so rounding never builds up and a chain rebuilt from its state alone continues bit for bit.
 */
export class Position {
  readonly model: Model;
  readonly data: Observations;
  readonly state: State;
  readonly days: number;
  readonly everyAsset: number[];
  /** Which assets and pairs have a realized measure on any day. */
  readonly measured: { x: boolean[]; w: boolean[] };
  correlations: Correlations;
  transition: Transition;
  /** exp(−h/2) */
  readonly inverseVolatility: Series[];
  /** e_t = V_t^{-1/2}(y_t − m_t) */
  readonly e: Series[];
  /** The first q elements of R_t^{-1/2}e_t. */
  readonly z: Series[];
  /** η_t = h_{t+1} − μ − Φ(h_t − μ), and zero on the last day. */
  readonly eta: Series[];
  /** Λ'Ψ⁻¹η_t: how tomorrow's volatility pulls on today's z. */
  readonly pull: Series[];

  constructor(model: Model, data: Observations, state: State) {
    const { assets, factors } = model;
    const { days } = data;
    this.model = model;
    this.data = data;
    this.state = state;
    this.days = days;
    this.everyAsset = indicesTo(assets);
    this.measured = { x: data.x.map(hasMeasure), w: data.w.map(hasMeasure) };
    this.correlations = new Correlations(model, days);
    this.transition = transitionOf(state.parameters);
    this.inverseVolatility = seriesList(assets, days);
    this.e = seriesList(assets, days);
    this.z = seriesList(factors, days);
    this.eta = seriesList(assets, days);
    this.pull = seriesList(factors, days);
    if (!this.correlations.update(state.g, 0, days)) {
      throw new Error('The chain cannot start from correlations that are not positive definite.');
    }
    this.volatilityChanged(this.everyAsset, 0, days);
  }

  volatilityChanged(assets: number[], from: number, to: number): void {
    for (const asset of assets) {
      const h = this.state.h[asset];
      const inverseVolatility = this.inverseVolatility[asset];
      for (let t = from; t < to; t++) inverseVolatility[t] = Math.exp(-0.5 * h[t]);
    }
    this.residualsChanged(assets, from, to);
    this.updateInnovations(assets, Math.max(from - 1, 0), to);
  }

  /** After a change in y or m. */
  residualsChanged(assets: number[], from: number, to: number): void {
    for (const asset of assets) {
      const [e, y, m] = [this.e[asset], this.state.y[asset], this.state.m[asset]];
      const inverseVolatility = this.inverseVolatility[asset];
      for (let t = from; t < to; t++) e[t] = (y[t] - m[t]) * inverseVolatility[t];
    }
    this.loadingsChanged(from, to);
  }

  loadingsChanged(from: number, to: number): void {
    const { loadings } = this.correlations;
    this.z.forEach((z, k) => setInnerProduct(z, loadings[k], this.e, this.everyAsset, from, to));
  }

  /** After a change in μ, φ, Λ or Ψ. */
  transitionChanged(): void {
    this.transition = transitionOf(this.state.parameters);
    this.updateInnovations(this.everyAsset, 0, this.days);
  }

  /** Writes (K_t e_t)[asset]. */
  writeScore(out: Series, asset: number, from: number, to: number): void {
    const { inverse, mates } = this.correlations;
    setInnerProduct(out, inverse[asset], this.e, mates[asset], from, to);
  }

  /** What leverage adds to the log density: Σ_t z'Λ'Ψ⁻¹η − ½ z'Λ'Ψ⁻¹Λz, over days that have a next. */
  leverageTerm(from: number, to: number): number {
    const end = Math.min(to, this.days - 1);
    const { z, pull } = this;
    const { stiffness } = this.transition;
    let total = 0;
    for (let k = 0; k < z.length; k++) {
      total += dot(z[k], pull[k], from, end) - 0.5 * stiffness[k][k] * dot(z[k], z[k], from, end);
      for (let l = 0; l < k; l++) total -= stiffness[k][l] * dot(z[k], z[l], from, end);
    }
    return total;
  }

  private updateInnovations(assets: number[], from: number, to: number): void {
    const end = Math.min(to, this.days - 1);
    for (const asset of assets) {
      const [eta, h] = [this.eta[asset], this.state.h[asset]];
      const [mu, phi] = [this.state.parameters.mu[asset], this.state.parameters.phi[asset]];
      for (let t = from; t < end; t++) eta[t] = h[t + 1] - mu - phi * (h[t] - mu);
    }
    this.pull.forEach((pull, k) => setWeightedSum(pull, this.transition.pullWeights[k], this.eta, from, end));
  }
}
