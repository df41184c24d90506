import type { Family } from '../../mcmc/assessment.ts';
import type { Reporter, RunningMoments } from '../../mcmc/recorder.ts';
import { addDraw, emptyTallies } from '../../mcmc/tally.ts';
import { pairNames } from '../../numerics/pairs.ts';
import { emptyPathTallies, type PathMoments, tallyPaths, type Target } from '../sv/outlook.ts';
import { scorePaths } from './covariance.ts';
import { covariancesAhead, type Endpoint, endpointOf } from './future.ts';
import type { Latent, LogVariance, Measured, Position } from './position.ts';

/** One tally of tomorrow's `mean`, and the `covariances` as `covariancesAhead` lists them. */
export type Moments = RunningMoments<keyof PathMoments['tallies'] | 'mean' | 'covariances', Endpoint>;

const stepDeviation = ({ law }: Latent) => Math.sqrt(law.variance);
const noiseDeviation = ({ noise }: Measured) => Math.sqrt(noise);

const OF_VARIANCES: Record<string, (series: LogVariance) => number> = {
  mu: ({ law }) => law.level,
  xi: ({ bias }) => bias,
  phi: ({ law }) => law.persistence,
  sigmaEta: stepDeviation,
  sigmaU: noiseDeviation,
  leverageCorrelation: ({ rho }) => rho,
};

const OF_COEFFICIENTS: Record<string, (series: Measured) => number> = {
  coefficientLevel: ({ law }) => law.level,
  delta: ({ bias }) => bias,
  coefficientPersistence: ({ law }) => law.persistence,
  sigmaZeta: stepDeviation,
  sigmaV: noiseDeviation,
};

/** The reported parameters, in the order of their trace. */
export function familiesOf(assets: string[]): Family[] {
  return [
    ...[...Object.keys(OF_VARIANCES), 'sigmaM'].map((family) => ({ family, names: assets })),
    ...Object.keys(OF_COEFFICIENTS).map((family) => ({ family, names: pairNames(assets) })),
  ].filter(({ names }) => names.length > 0);
}

function parametersOf({ logVariances, means, rows }: Position): number[] {
  const coefficients = rows.flat();
  return [
    ...Object.values(OF_VARIANCES).flatMap((read) => logVariances.map(read)),
    ...means.map(stepDeviation),
    ...Object.values(OF_COEFFICIENTS).flatMap((read) => coefficients.map(read)),
  ];
}

export function reporterOf(target: Target<unknown>, position: Position): Reporter<Moments> {
  const { daysAhead, horizon } = target;
  const assets = position.assets.length;
  const tallies = {
    ...emptyPathTallies(target),
    mean: emptyTallies(1, assets),
    covariances: emptyTallies(daysAhead + 1, assets * assets),
  };
  const moments = { tallies, endpoints: [] };
  return {
    moments,
    assets,
    parameters: () => parametersOf(position),
    tallyPaths() {
      const series = [...position.logVariances, ...position.rows.flat()];
      const [paths, biases] = [series.map(({ path }) => path), series.map(({ bias }) => bias)];
      tallyPaths(moments, scorePaths(assets, paths), biases);
    },
    tallyForecast() {
      const endpoint = endpointOf(position);
      const covariances = covariancesAhead(endpoint, daysAhead, horizon);
      const means = endpoint.means.map(({ expected }) => expected);
      covariances.forEach((covariance, n) => addDraw(tallies.covariances[n], covariance));
      addDraw(tallies.mean[0], means);
      return position.assets.map((a) => covariances[0][a * assets + a]);
    },
    endpoint: () => endpointOf(position),
  };
}
