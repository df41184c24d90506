import { hasMeasure, type Observations } from '../../../forecast/observations.ts';
import { singleThread } from '../../../numerics/thread-team.ts';
import { indicesTo } from '../../../numerics/lists.ts';
import {
  copy,
  dot,
  newSeries,
  type Series,
  seriesList,
  seriesOf,
  setAffine,
  setExp,
  setInnerProduct,
  setLeadingSum,
  setProduct,
  setSum,
  setWeightedSum,
} from '../../../numerics/series.ts';
import { Correlations } from './correlations.ts';
import type { Model } from '../model.ts';
import type { State } from '../../sv/state.ts';
import { type Transition, transitionOf } from './transition.ts';

function copyState<Path>(
  { parameters, h, g, m, y }: State,
  copyPath: (path: Float64Array) => Path,
): State<Path> {
  const copies = (paths: Float64Array[]) => paths.map((path) => copyPath(path));
  return { parameters: structuredClone(parameters), h: copies(h), g: copies(g), m: copies(m), y: copies(y) };
}

/**
 * Where a chain stands: a copy of its state, and the daily quantities that follow from it.
 *
 * A block that changes the state calls the matching `…Changed` method. These recompute rather than adjust,
 * so rounding never builds up and a chain rebuilt from its state alone continues bit for bit.
 */
export class Position {
  readonly model: Model;
  readonly data: Observations<Series>;
  readonly state: State<Series>;
  readonly days: number;
  readonly everyAsset: number[];
  /** Which assets and pairs have a realized measure on any day. */
  readonly measured: { x: boolean[]; w: boolean[] };
  readonly correlations: Correlations;
  transition: Transition;
  /** exp(−h/2) */
  readonly inverseVolatility: Series[];
  /** e_t = V_t^{-1/2}(y_t − m_t) */
  readonly e: Series[];
  /** The first q elements of R_t^{-1/2}e_t. */
  readonly z: Series[];
  /** η_t = h_{t+1} − μ − Φ(h_t − μ), and zero on the last day. */
  readonly eta: Series[];
  /** Λ'Ψ⁻¹η_t: the coefficient of z_t in the leverage term. */
  readonly zLinear: Series[];
  /** For use within one function. */
  readonly scratch: Series;
  /** g as it was, for use within one move that may be undone. */
  readonly savedG: Series[];

  constructor(model: Model, data: Observations, state: State, team = singleThread) {
    const { assets, factors } = model;
    const { days } = data;
    this.model = model;
    this.data = { ...data, y: data.y.map(seriesOf), x: data.x.map(seriesOf), w: data.w.map(seriesOf) };
    this.state = copyState(state, seriesOf);
    this.days = days;
    this.everyAsset = indicesTo(assets);
    this.measured = { x: data.x.map(hasMeasure), w: data.w.map(hasMeasure) };
    this.correlations = new Correlations(model, days, team);
    this.transition = transitionOf(state.parameters);
    this.inverseVolatility = seriesList(assets, days);
    this.e = seriesList(assets, days);
    this.z = seriesList(factors, days);
    this.eta = seriesList(assets, days);
    this.zLinear = seriesList(factors, days);
    this.scratch = newSeries(days);
    this.savedG = seriesList(model.pairs.length, days);
    if (!this.correlations.update(this.state.g, 0, days)) {
      throw new Error('The chain cannot start from correlations that are not positive definite.');
    }
    this.volatilityChanged(this.everyAsset, 0, days);
  }

  /** A copy that outlives the workspace. */
  saveState(): State {
    return copyState(this.state, (path) => new Float64Array(path));
  }

  volatilityChanged(assets: number[], from: number, to: number): void {
    for (const asset of assets) setExp(this.inverseVolatility[asset], -0.5, this.state.h[asset], from, to);
    this.residualsChanged(assets, from, to);
    this.updateInnovations(assets, Math.max(from - 1, 0), to);
  }

  /** After a change in y or m. */
  residualsChanged(assets: number[], from: number, to: number): void {
    for (const asset of assets) {
      const e = this.e[asset];
      setSum(e, this.state.y[asset], -1, this.state.m[asset], from, to);
      setProduct(e, 1, e, this.inverseVolatility[asset], from, to);
    }
    this.loadingsChanged(from, to);
  }

  loadingsChanged(from: number, to: number): void {
    const { loadings } = this.correlations;
    this.z.forEach((z, k) => setInnerProduct(z, loadings[k], this.e, this.everyAsset, from, to));
  }

  /** Takes g back to `savedG`. */
  restoreCorrelations(from: number, to: number): void {
    this.state.g.forEach((path, pair) => copy(path, this.savedG[pair], from, to));
    this.correlations.update(this.state.g, from, to);
    this.loadingsChanged(from, to);
  }

  /** After a change in μ, φ, Λ or Ψ. */
  transitionChanged(): void {
    this.transition = transitionOf(this.state.parameters);
    this.updateInnovations(this.everyAsset, 0, this.days);
  }

  /** Writes (K_t e_t)[asset]. */
  writeScore(out: Series, asset: number, from: number, to: number): void {
    const { inverse, clusterOf } = this.correlations;
    setInnerProduct(out, inverse[asset], this.e, clusterOf[asset], from, to);
  }

  /** What leverage adds to the log density: Σ_t z'Λ'Ψ⁻¹η − ½ z'Λ'Ψ⁻¹Λz, over days that have a next. */
  leverageTerm(from: number, to: number): number {
    const end = Math.min(to, this.days - 1);
    const { z, zLinear } = this;
    const { zPrecision } = this.transition;
    let total = 0;
    for (let k = 0; k < z.length; k++) {
      total += dot(z[k], zLinear[k], from, end) - 0.5 * zPrecision[k][k] * dot(z[k], z[k], from, end);
      for (let l = 0; l < k; l++) total -= zPrecision[k][l] * dot(z[k], z[l], from, end);
    }
    return total;
  }

  private updateInnovations(assets: number[], from: number, to: number): void {
    const end = Math.min(to, this.days - 1);
    const { h, parameters } = this.state;
    for (const asset of assets) {
      const eta = this.eta[asset];
      const phi = parameters.phi[asset];
      setLeadingSum(eta, h[asset], 1, -phi, h[asset], from, end);
      setAffine(eta, 1, eta, (phi - 1) * parameters.mu[asset], from, end);
    }
    this.zLinear.forEach((zLinear, k) =>
      setWeightedSum(zLinear, this.transition.zWeights[k], this.eta, from, end),
    );
  }
}
