import {
  type Endpoint,
  endpointOf,
  futureDays,
  shockMoments,
  summedDrift,
} from '../models/mrsv/forecast/future.ts';
import type { Position } from '../models/mrsv/sampler/position.ts';
import { type Reported, reportedOf } from '../models/mrsv/reported.ts';
import { addDraw, addPath, addTally, emptyTally, type Tally } from './tally.ts';
import { emptyTrace, joinTraces, setDraw, type Trace } from './trace.ts';

/** What to keep of a run of sweeps. */
export interface Recording {
  assets: string[];
  horizon: number;
  /** At least the horizon. */
  daysAhead: number;
  /** Sweeps between kept draws of the parameters. */
  stride: number;
  /** Looks at the forecast between kept endpoints. */
  endpointStride: number;
}

/** Days beyond the horizon are only charted, and all of them cost as much as a sweep of the last days. */
const LOOKS_PER_FAR_LOOK = 3;

type DayTallies = Record<'h' | 'g' | 'm' | 'shocks' | 'drift', Tally>;

/** Running moments over all chains. */
export interface Moments {
  days: DayTallies[];
  /** The variance of the mean, summed over the horizon. */
  horizonDrift: Tally;
  /** Per asset and per moving pair, over the window's days. */
  hPaths: Tally[];
  gPaths: Tally[];
  xi: Tally;
  delta: Tally;
  endpoints: Endpoint[];
}

/** Draws in order, for diagnostics. */
export interface Traces {
  parameters: Trace;
  /** Tomorrow's variance, per asset. */
  variances: Trace;
}

function talliesOf({ days, horizonDrift, hPaths, gPaths, xi, delta }: Moments): Tally[] {
  return [...days.flatMap((day) => Object.values(day)), horizonDrift, ...hPaths, ...gPaths, xi, delta];
}

/** Changes `total`. */
export function addMoments(total: Moments, more: Moments): Moments {
  const added = talliesOf(more);
  talliesOf(total).forEach((tally, n) => addTally(tally, added[n]));
  total.endpoints.push(...more.endpoints);
  return total;
}

export function appendTraces(first: Traces, second: Traces): Traces {
  return {
    parameters: joinTraces(first.parameters, second.parameters),
    variances: joinTraces(first.variances, second.variances),
  };
}

/** Keeps running moments and thinned draws, so that memory does not grow with paths times sweeps. */
export class Recorder {
  readonly moments: Moments;
  readonly traces: Traces;
  private readonly position: Position;
  private readonly recording: Recording;
  private readonly reported: Reported[];
  private sweeps = 0;
  private looks = 0;

  constructor(position: Position, recording: Recording, sweeps: number, looks: number) {
    const { model, state, days } = position;
    const [assets, pairs] = [model.assets, model.pairs.length];
    this.position = position;
    this.recording = recording;
    this.reported = reportedOf(model, recording.assets, position.measured);
    const width = this.reported.reduce((total, { names }) => total + names.length, 0);
    this.traces = {
      parameters: emptyTrace(width, Math.ceil(sweeps / recording.stride)),
      variances: emptyTrace(assets, looks),
    };
    this.moments = {
      days: Array.from({ length: recording.daysAhead }, () => ({
        h: emptyTally(assets),
        g: emptyTally(pairs),
        m: emptyTally(assets),
        shocks: emptyTally(assets + pairs),
        drift: emptyTally(assets),
      })),
      horizonDrift: emptyTally(assets),
      hPaths: state.h.map(() => emptyTally(days)),
      gPaths: state.g.map(() => emptyTally(days)),
      xi: emptyTally(assets),
      delta: emptyTally(pairs),
      endpoints: [],
    };
  }

  /** After a full sweep: the parameters and the paths. */
  recordSweep(): void {
    const { moments } = this;
    const { parameters, h, g } = this.position.state;
    const draw = this.sweeps++ / this.recording.stride;
    if (!Number.isInteger(draw)) return;
    setDraw(
      this.traces.parameters,
      draw,
      this.reported.flatMap(({ read }) => read(parameters)),
    );
    h.forEach((path, asset) => addPath(moments.hPaths[asset], path));
    g.forEach((path, pair) => addPath(moments.gPaths[pair], path));
    addDraw(moments.xi, parameters.x.bias);
    addDraw(moments.delta, parameters.w.bias);
  }

  /** After any sweep that moved the last days: what this draw says of the future. */
  lookAhead(): void {
    const { moments, recording } = this;
    const { model } = this.position;
    const endpoint = endpointOf(this.position);
    const days = this.looks % LOOKS_PER_FAR_LOOK === 0 ? recording.daysAhead : recording.horizon;
    futureDays(model, endpoint, days).forEach((day, ahead) => {
      const tallies = moments.days[ahead];
      const shocks = shockMoments(model, day);
      addDraw(
        tallies.h,
        day.h.mean,
        day.h.covariance.map((row, a) => row[a]),
      );
      addDraw(tallies.g, day.g.mean, day.g.variance);
      addDraw(tallies.m, day.m.mean);
      addDraw(tallies.drift, day.m.variance);
      addDraw(tallies.shocks, shocks);
      if (ahead === 0) setDraw(this.traces.variances, this.looks, shocks.slice(0, model.assets));
    });
    addDraw(moments.horizonDrift, summedDrift(endpoint.parameters.m, recording.horizon));
    if (this.looks++ % recording.endpointStride === 0) moments.endpoints.push(structuredClone(endpoint));
  }
}
