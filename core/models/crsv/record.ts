import type { Recording as FullRecording, Traces } from '../../mcmc/recorder.ts';
import { emptyTrace, setDraw } from '../../mcmc/trace.ts';
import { addDraw, addTally, emptyTally, type Tally } from '../../mcmc/tally.ts';
import { indicesTo } from '../../numerics/lists.ts';
import { pairCount, pairNames } from '../../numerics/pairs.ts';
import { Composer } from './covariance.ts';
import { covariancesAhead, type Endpoint, endpointOf } from './future.ts';
import type { Latent, LogVariance, Measured, Position } from './position.ts';

export interface Recording extends FullRecording {
  /** Sweeps between kept draws of the paths, or null to keep none. */
  pathStride: number | null;
}

/** Running moments over all chains. */
export interface Moments {
  mean: Tally;
  /** As `covariancesAhead` lists them. */
  covariances: Tally[];
  /** Per day of the window, of its `gaussianScores`. */
  paths: Tally[];
  endpoints: Endpoint[];
}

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
export function familiesOf(assets: string[]): { family: string; names: string[] }[] {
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

/** Changes `total`. */
export function addMoments(total: Moments, more: Moments): Moments {
  addTally(total.mean, more.mean);
  for (const part of ['covariances', 'paths'] as const) {
    total[part].forEach((tally, n) => addTally(tally, more[part][n]));
  }
  total.endpoints.push(...more.endpoints);
  return total;
}

export class Recorder {
  readonly moments: Moments;
  readonly traces: Traces;
  private readonly position: Position;
  private readonly recording: Recording;

  constructor(position: Position, recording: Recording, sweeps: number, looks: number) {
    const size = position.assets.length;
    this.position = position;
    this.recording = recording;
    this.traces = {
      parameters: emptyTrace(parametersOf(position).length, Math.ceil(sweeps / recording.stride)),
      variances: emptyTrace(size, looks),
    };
    this.moments = {
      mean: emptyTally(size),
      covariances: indicesTo(recording.daysAhead + 1).map(() => emptyTally(size * size)),
      paths: indicesTo(recording.pathStride ? position.days : 0).map(() =>
        emptyTally(size + pairCount(size)),
      ),
      endpoints: [],
    };
  }

  /** After the given full sweep, counted from the first that is kept. */
  recordSweep(sweep: number): void {
    const { position } = this;
    const { stride, pathStride } = this.recording;
    if (sweep % stride === 0) setDraw(this.traces.parameters, sweep / stride, parametersOf(position));
    if (!pathStride || sweep % pathStride !== 0) return;
    const composer = new Composer(position.assets.length);
    const [h, g] = [position.logVariances, position.rows.flat()].map((list) => list.map(({ path }) => path));
    this.moments.paths.forEach((tally, t) => addDraw(tally, composer.scoresOn(t, h, g)));
  }

  /** After any sweep: what this draw says of the future. */
  lookAhead(): void {
    const { moments, position } = this;
    const { daysAhead, horizon, endpointStride } = this.recording;
    const look = moments.mean.count;
    const endpoint = endpointOf(position);
    const covariances = covariancesAhead(endpoint, daysAhead, horizon);
    covariances.forEach((covariance, n) => addDraw(moments.covariances[n], covariance));
    const means = endpoint.means.map(({ expected }) => expected);
    addDraw(moments.mean, means);
    const variances = position.assets.map((a) => covariances[0][a * means.length + a]);
    setDraw(this.traces.variances, look, variances);
    if (look % endpointStride === 0) moments.endpoints.push(endpoint);
  }
}
