import type { Law } from '../sv/process.ts';
import { pairCount } from '../../numerics/pairs.ts';
import type { Random } from '../../numerics/random.ts';
import { Composer } from './covariance.ts';
import type { Latent, Position } from './position.ts';

/** A process about to step: tomorrow it is N(expected, deviation²), and it then moves by `leverage` per shock. */
interface Onward extends Law {
  expected: number;
  deviation: number;
  leverage: number;
}

/** All that one draw says of the future. */
export type Endpoint = Record<'logVariances' | 'coefficients' | 'means', Onward[]>;

const reverted = ({ level, persistence }: Law, value: number) => level + persistence * (value - level);

function onwardOf({ law, path }: Latent, rho = 0, z = 0): Onward {
  const { level, persistence, variance } = law;
  const leverage = rho * Math.sqrt(variance);
  const expected = reverted(law, path[path.length - 1]) + leverage * z;
  return {
    level,
    persistence,
    variance,
    expected,
    deviation: Math.sqrt(variance * (1 - rho * rho)),
    leverage,
  };
}

export function endpointOf({ logVariances, rows, means, shocks, days }: Position): Endpoint {
  return {
    logVariances: logVariances.map((series, a) =>
      onwardOf(series, series.rho, shocks[a][days - 1] * Math.exp(-series.path[days - 1] / 2)),
    ),
    coefficients: rows.flat().map((series) => onwardOf(series)),
    means: means.map((series) => onwardOf(series)),
  };
}

/**
 * Covariances given the endpoint, row by row: of each of the next `days` days' returns, and last of the return
 * over the horizon, which is no longer.
 */
export function covariancesAhead(endpoint: Endpoint, days: number, horizon: number): Float64Array[] {
  const size = endpoint.means.length;
  const composer = new Composer(size);
  const processes = [...endpoint.logVariances, ...endpoint.coefficients];
  const means = processes.map(({ expected }) => expected);
  const variances = processes.map(({ deviation }) => deviation * deviation);
  const total = new Float64Array(size * size);
  const covariances: Float64Array[] = [];
  for (let day = 1; day <= days; day++) {
    processes.forEach((process, n) => {
      if (n < size) composer.residuals[n] = Math.exp(means[n] + variances[n] / 2);
      else {
        composer.coefficients[n - size] = means[n];
        composer.spreads[n - size] = variances[n];
      }
      means[n] = reverted(process, means[n]);
      variances[n] = process.persistence ** 2 * variances[n] + process.variance;
    });
    const covariance = composer.covariance().slice();
    if (day <= horizon) for (let n = 0; n < total.length; n++) total[n] += covariance[n];
    endpoint.means.forEach(({ variance }, a) => {
      covariance[a * size + a] += day * variance;
      // A step of the mean counts on every day that it lasts.
      if (day <= horizon) total[a * size + a] += day * day * variance;
    });
    covariances.push(covariance);
  }
  return [...covariances, total];
}

/** Simulates the model onward from an endpoint. After `step`, `composer` and `returns` hold that day's. */
export class Simulation {
  readonly composer: Composer;
  readonly returns: Float64Array;
  private readonly random: Random;
  private readonly centred: Float64Array;
  private readonly expected: Record<keyof Endpoint, Float64Array>;

  constructor(assets: number, random: Random) {
    const perAsset = () => new Float64Array(assets);
    this.composer = new Composer(assets);
    this.returns = perAsset();
    this.centred = perAsset();
    this.random = random;
    this.expected = {
      logVariances: perAsset(),
      coefficients: new Float64Array(pairCount(assets)),
      means: perAsset(),
    };
  }

  /** Day 0 starts afresh from the endpoint. */
  step({ logVariances, coefficients, means }: Endpoint, day: number): void {
    const { composer, centred, expected } = this;
    for (let i = 0, pair = 0; i < centred.length; i++) {
      const z = this.random.normal();
      composer.residuals[i] = Math.exp(this.draw(logVariances, expected.logVariances, i, day));
      expected.logVariances[i] += logVariances[i].leverage * z;
      centred[i] = Math.sqrt(composer.residuals[i]) * z;
      for (let j = 0; j < i; j++, pair++) {
        composer.coefficients[pair] = this.draw(coefficients, expected.coefficients, pair, day);
        centred[i] += composer.coefficients[pair] * centred[j];
      }
      this.returns[i] = centred[i] + this.draw(means, expected.means, i, day);
    }
  }

  private draw(processes: Onward[], expected: Float64Array, n: number, day: number): number {
    const process = processes[n];
    const value = (day === 0 ? process.expected : expected[n]) + process.deviation * this.random.normal();
    expected[n] = reverted(process, value);
    return value;
  }
}
