import { indicesTo, knownMean, sum } from '../numerics/lists.ts';
import {
  batchStandardError,
  meanStandardError,
  summarise,
  type ParameterSummary,
} from './diagnostics/summary.ts';
import type { Task } from '../tasks.ts';
import type { Traces } from './recorder.ts';
import { columnOf, drawCount } from './trace.ts';

/** Parameters of one kind, such as every asset's φ. A trace holds the families one after another. */
export interface Family {
  family: string;
  names: string[];
}

export interface ShownTrace {
  family: string;
  name: string;
  chains: Float32Array[];
}

export interface AssessmentInput {
  families: Family[];
  stride: number;
  chains: Traces[];
}

export interface Assessment {
  parameters: Record<string, ParameterSummary[]>;
  /** Per asset: the Monte Carlo standard error of tomorrow's volatility, as a fraction of it. */
  volatilityError: (number | null)[];
}

/** Draws of tomorrow vary quickly about a level that moves only with full sweeps, which their autocorrelations can miss. */
function relativeVolatilityError(variances: Float64Array[]): number | null {
  const error = meanStandardError(variances);
  const mean = sum(variances.map(knownMean));
  return error === null
    ? null
    : Math.max(error, batchStandardError(variances)) / (2 * (mean / variances.length));
}

/** A parameter that joined the chains late has no earlier draws. */
const sinceJoining = (draws: Float64Array) =>
  draws.subarray(
    Math.max(
      draws.findIndex((value) => !Number.isNaN(value)),
      0,
    ),
  );

export const assessmentTask: Task<AssessmentInput, Assessment> = {
  name: 'assessment',
  run({ families, stride, chains }) {
    const drawsOf = (kind: keyof Traces, element: number) =>
      chains.map((chain) => sinceJoining(columnOf(chain[kind], element)));
    let element = 0;
    const summaries = families.map(({ family, names }): [string, ParameterSummary[]] => [
      family,
      names.map((name) => summarise(name, drawsOf('parameters', element++), stride)),
    ]);
    return {
      parameters: Object.fromEntries(summaries),
      volatilityError: indicesTo(chains[0].variances.width).map((asset) =>
        relativeVolatilityError(drawsOf('variances', asset)),
      ),
    };
  },
};

const SHOWN_DRAWS = 100;
const SHOWN_OF_A_FAMILY = 45;

/** Enough of the draws to plot. */
export function shownTraces(families: Family[], chains: Traces[]): ShownTrace[] {
  const thinning = Math.ceil(drawCount(chains[0].parameters) / SHOWN_DRAWS);
  const thinned = (element: number) =>
    chains.map(({ parameters }) => new Float32Array(sinceJoining(columnOf(parameters, element, thinning))));
  let end = 0;
  return families.flatMap(({ family, names }) => {
    const start = (end += names.length) - names.length;
    return names.slice(0, SHOWN_OF_A_FAMILY).map((name, n) => ({ family, name, chains: thinned(start + n) }));
  });
}
