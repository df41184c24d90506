import { indicesTo, knownMean } from '../../numerics/lists.ts';
import { meanStandardError, summarise } from '../../diagnostics/summary.ts';
import type { ParameterSummary } from '../../models/forecast.ts';
import type { Task } from '../../tasks.ts';
import type { Traces } from './record.ts';
import type { Reported } from './reported.ts';
import { columnOf } from './trace.ts';

export interface AssessmentInput {
  families: Pick<Reported, 'family' | 'names'>[];
  stride: number;
  chains: Traces[];
}

export interface Assessment {
  parameters: Record<string, ParameterSummary[]>;
  /** Per asset: the Monte Carlo standard error of tomorrow's volatility, as a fraction of it. */
  volatilityError: (number | null)[];
}

function relativeVolatilityError(variances: Float64Array[]): number | null {
  const error = meanStandardError(variances);
  const mean = variances.reduce((total, draws) => total + knownMean(draws), 0);
  return error === null ? null : error / (2 * (mean / variances.length));
}

export const assessmentTask: Task<AssessmentInput, Assessment> = {
  name: 'mrsv assessment',
  run({ families, stride, chains }) {
    const drawsOf = (kind: keyof Traces, element: number) =>
      chains.map((chain) => columnOf(chain[kind], element));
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
