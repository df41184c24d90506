import { addTally, type Tally } from './tally.ts';
import { emptyTrace, joinTraces, setDraw, type Trace } from './trace.ts';

/** What to keep of a run of sweeps. */
export interface Recording {
  /** Sweeps between kept draws of the parameters, and of the paths. Null keeps no paths. */
  stride: number;
  pathStride: number | null;
  /** Draws of the forecast between kept endpoints. */
  endpointStride: number;
}

/** What a model sums over draws and chains. An endpoint is all that one draw says of the future. */
export interface RunningMoments<Name extends string = string, Endpoint = unknown> {
  tallies: Record<Name, Tally[]>;
  endpoints: Endpoint[];
}

/** Draws in order, for diagnostics. */
export interface Traces {
  parameters: Trace;
  /** Tomorrow's variance, per asset. */
  variances: Trace;
}

/** How a model reads its chain's present draw. */
export interface Reporter<Moments extends RunningMoments> {
  /** Empty at first. */
  moments: Moments;
  assets: number;
  parameters(): number[];
  tallyPaths(): void;
  /** Returns tomorrow's variances. `draw` counts the calls. */
  tallyForecast(draw: number): number[];
  /** It shares nothing with the chain. */
  endpoint(): Moments['endpoints'][number];
}

export const talliesOf = ({ tallies }: RunningMoments) => Object.values(tallies).flat();

/** Changes `total`. */
export function addMoments<Moments extends RunningMoments>(total: Moments, more: Moments): Moments {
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
  readonly traces: Traces;
  private readonly reporter: Reporter<RunningMoments>;
  private readonly recording: Recording;
  private sweeps = 0;
  private forecasts = 0;

  constructor(reporter: Reporter<RunningMoments>, recording: Recording, sweeps: number, forecasts: number) {
    this.reporter = reporter;
    this.recording = recording;
    this.traces = {
      parameters: emptyTrace(reporter.parameters().length, Math.ceil(sweeps / recording.stride)),
      variances: emptyTrace(reporter.assets, forecasts),
    };
  }

  /** After a full sweep: the parameters and the paths. */
  recordSweep(): void {
    const { stride, pathStride } = this.recording;
    const sweep = this.sweeps++;
    if (sweep % stride === 0) setDraw(this.traces.parameters, sweep / stride, this.reporter.parameters());
    if (pathStride && sweep % pathStride === 0) this.reporter.tallyPaths();
  }

  /** After any sweep that moved the last days. */
  recordForecast(): void {
    const { reporter } = this;
    const draw = this.forecasts++;
    setDraw(this.traces.variances, draw, reporter.tallyForecast(draw));
    if (draw % this.recording.endpointStride === 0) reporter.moments.endpoints.push(reporter.endpoint());
  }
}
