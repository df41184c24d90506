import type { DayAhead } from '../../forecast/forecast.ts';
import { addDraw, deviationsOf, emptyTallies, meansOf, type Tally } from '../../mcmc/tally.ts';
import { correlationOf } from '../../numerics/fisher.ts';
import { indicesTo } from '../../numerics/lists.ts';
import { pairCount, pairsOf } from '../../numerics/pairs.ts';
import { intervalsOf, type Predictor, type Target, volatilityOf } from '../sv/outlook.ts';
import { scorePaths } from './covariance.ts';
import { covariancesAhead, type Endpoint, Simulation } from './future.ts';
import type { Moments } from './reporter.ts';

const INTERVAL_DRAWS = 1000;

function matrixOf(tally: Tally, size: number): number[][] {
  const entries = meansOf(tally);
  return indicesTo(size).map((a) => [...entries.subarray(a * size, (a + 1) * size)]);
}

/** `count` endpoints, evenly spaced and repeated as needed. */
function spread(endpoints: Endpoint[], count: number): Endpoint[] {
  return indicesTo(count).map((n) => endpoints[Math.floor((n * endpoints.length) / count)]);
}

/** The moments are exact given each draw; the limits come from simulated futures. */
function daysAheadOf(
  { assets, daysAhead }: Target<unknown>,
  { tallies, endpoints }: Moments,
  simulation: Simulation,
): DayAhead[] {
  const size = assets.length;
  const scores = emptyTallies(daysAhead, size + pairCount(size));
  for (const endpoint of spread(endpoints, INTERVAL_DRAWS)) {
    scores.forEach((tally, day) => {
      simulation.step(endpoint, day);
      addDraw(tally, simulation.composer.gaussianScores());
    });
  }
  return scores.map((tally, day) => {
    const covariance = matrixOf(tallies.covariances[day], size);
    const { lower, upper } = intervalsOf(tally, (score, n) =>
      (n < size ? volatilityOf : correlationOf)(score),
    );
    const around = (value: number, n: number) => ({
      value,
      lower: Math.min(lower[n], value),
      upper: Math.max(upper[n], value),
    });
    const volatility = covariance.map((row, a) => around(Math.sqrt(row[a]), a));
    const correlation = pairsOf(size).map(({ i, j }, pair) =>
      around(covariance[i][j] / (volatility[i].value * volatility[j].value), size + pair),
    );
    return { mean: [...meansOf(tallies.mean[0])], covariance, volatility, correlation };
  });
}

export const predict: Predictor<unknown, Moments> = (target, moments, random) => {
  const { assets, horizon } = target;
  const { tallies, endpoints } = moments;
  const simulation = new Simulation(assets.length, random);
  const daysAhead = daysAheadOf(target, moments, simulation);
  return {
    mean: daysAhead[0].mean.map((mean) => horizon * mean),
    covariance: matrixOf(tallies.covariances[target.daysAhead], assets.length),
    meanSd: [...deviationsOf(tallies.mean[0])],
    daysAhead,
    drawReturns(count) {
      const draws = assets.map(() => new Float32Array(count));
      spread(endpoints, count).forEach((endpoint, n) => {
        for (let day = 0; day < horizon; day++) {
          simulation.step(endpoint, day);
          for (let a = 0; a < draws.length; a++) draws[a][n] += simulation.returns[a];
        }
      });
      return draws;
    },
    covarianceDraws: () =>
      endpoints.map((endpoint) => Float32Array.from(covariancesAhead(endpoint, horizon, horizon)[horizon])),
    toPathScale: (measures) => scorePaths(assets.length, measures),
  };
};
