import type { Observations } from '../../forecast/observations.ts';
import type { Processes, State } from '../sv/state.ts';
import type { Priors } from '../../forecast/priors.ts';
import { type Law, lawOf } from '../sv/process.ts';
import { indicesTo } from '../../numerics/lists.ts';
import { pairCount } from '../../numerics/pairs.ts';
import {
  addProduct,
  copy,
  type Series,
  seriesList,
  seriesOf,
  setAffine,
  setExp,
  setLeadingSum,
  setProduct,
  setSum,
} from '../../numerics/series.ts';

export interface Latent {
  law: Law;
  path: Series;
}

/** An AR(1) with `measure = bias + path + N(0, noise)`. */
export interface Measured extends Latent {
  measure: Series;
  bias: number;
  noise: number;
}

/** log d. Its law's variance is the whole step's, and `rho` the step's correlation with the day's shock. */
export interface LogVariance extends Measured {
  rho: number;
}

/** out_t = the step from day t to the next, in its own deviations, for all but the last day. */
export function setSteps(out: Series, { law, path }: Latent, from: number): void {
  const { level, persistence, variance } = law;
  const [last, scale] = [path.length - 1, 1 / Math.sqrt(variance)];
  setLeadingSum(out, path, 1, -persistence, path, from, last);
  setAffine(out, scale, out, -scale * level * (1 - persistence), from, last);
}

/**
 * A chain's working state. It is stored as a `State` whose h are the log residual variances, whose g are the
 * regression coefficients, and whose Λ and Ψ are diagonal.
 */
export class Position {
  readonly priors: Priors;
  readonly data: Observations;
  readonly days: number;
  readonly assets: number[];
  readonly logVariances: LogVariance[];
  /** Per asset: its coefficients on the earlier ones. */
  readonly rows: Measured[][];
  readonly means: Latent[];
  readonly y: Series[];
  /** y − m */
  readonly centred: Series[];
  /** The regressions' residuals, which are orthogonal. */
  readonly shocks: Series[];
  /** The law of each shock given the whole path of its variance; see `conditionShock`. */
  readonly shockMean: Series[];
  readonly shockPrecision: Series[];

  constructor(priors: Priors, data: Observations, { parameters, h, g, m, y }: State) {
    const { mu, phi, psi, lambda, x, w } = parameters;
    this.priors = priors;
    this.data = data;
    this.days = data.days;
    this.assets = indicesTo(h.length);
    this.logVariances = h.map((path, a) => {
      const variance = psi[a][a] + lambda[a][a] ** 2;
      return {
        law: { level: mu[a], persistence: phi[a], variance },
        path: seriesOf(path),
        measure: seriesOf(data.x[a]),
        bias: x.bias[a],
        noise: x.variance[a],
        rho: lambda[a][a] / Math.sqrt(variance),
      };
    });
    const coefficients = g.map((path, pair) => ({
      law: lawOf(parameters.g, pair),
      path: seriesOf(path),
      measure: seriesOf(data.w[pair]),
      bias: w.bias[pair],
      noise: w.variance[pair],
    }));
    this.rows = this.assets.map((a) => coefficients.slice(pairCount(a), pairCount(a + 1)));
    this.means = m.map((path, a) => ({ law: lawOf(parameters.m, a), path: seriesOf(path) }));
    this.y = y.map(seriesOf);
    [this.centred, this.shocks, this.shockMean, this.shockPrecision] = indicesTo(4).map(() =>
      seriesList(h.length, data.days),
    );
    for (const a of this.assets) {
      const shock = this.shocks[a];
      setSum(this.centred[a], this.y[a], -1, this.means[a].path, 0, this.days);
      copy(shock, this.centred[a], 0, this.days);
      this.rows[a].forEach(({ path }, j) => addProduct(shock, -1, path, this.centred[j], 0, this.days));
      this.conditionShock(a, 0);
    }
  }

  /** Given the next standardized step η, a shock is N(ρη√d, (1 − ρ²)d). The last day has no next step. */
  conditionShock(asset: number, from: number): void {
    const { path, rho } = this.logVariances[asset];
    const [mean, precision] = [this.shockMean[asset], this.shockPrecision[asset]];
    const last = this.days - 1;
    setSteps(mean, this.logVariances[asset], from);
    setExp(precision, 0.5, path, from, last);
    setProduct(mean, rho, mean, precision, from, last);
    setExp(precision, -1, path, from, this.days);
    setAffine(precision, 1 / (1 - rho * rho), precision, 0, from, last);
  }

  saveState(): State {
    const { logVariances, means, assets } = this;
    const coefficients = this.rows.flat();
    const diagonal = (entry: (series: LogVariance) => number) =>
      logVariances.map((series, a) => assets.map((b) => (a === b ? entry(series) : 0)));
    const { level: mu, persistence: phi } = processesOf(logVariances);
    const parameters = {
      mu,
      phi,
      psi: diagonal(({ law, rho }) => law.variance * (1 - rho * rho)),
      lambda: diagonal(({ law, rho }) => rho * Math.sqrt(law.variance)),
      x: measurementOf(logVariances),
      w: measurementOf(coefficients),
      m: processesOf(means),
      g: processesOf(coefficients),
    };
    const [h, g, m] = [logVariances, coefficients, means].map((list) =>
      list.map(({ path }) => new Float64Array(path)),
    );
    return { parameters, h, g, m, y: this.y.map((series) => new Float64Array(series)) };
  }
}

function processesOf(list: Latent[]): Processes {
  const each = (part: keyof Law) => list.map(({ law }) => law[part]);
  return { level: each('level'), persistence: each('persistence'), variance: each('variance') };
}

function measurementOf(list: Measured[]) {
  return { bias: list.map(({ bias }) => bias), variance: list.map(({ noise }) => noise) };
}
