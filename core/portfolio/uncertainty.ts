import { ascendingOrder, quantile } from '../numerics/ranks.ts';
import { InputError } from '../errors.ts';
import type { Forecast } from '../forecast/forecast.ts';
import { knownMean, sum } from '../numerics/lists.ts';
import { Random } from '../numerics/random.ts';
import type { WeightUncertainty } from './allocation.ts';
import { OBJECTIVES } from './format/objectives.ts';
import { optimise } from './optimise/optimise.ts';
import type { Problem } from './problem.ts';

const MOST_SOLVES = 200;
const FEWEST_SOLVES = 20;

function spreadOf(values: Float64Array): WeightUncertainty {
  const centre = knownMean(values);
  const squares = sum(values.map((value) => (value - centre) ** 2));
  const order = ascendingOrder(values);
  return {
    sd: Math.sqrt(squares / (values.length - 1)),
    lower: quantile(values, order, 0.025),
    upper: quantile(values, order, 0.975),
  };
}

/** Solves the problem again for evenly spaced draws of the covariance and, for a target return, of the means. */
export async function weightUncertainty(
  problem: Problem,
  { horizon, meanSd }: Pick<Forecast, 'horizon' | 'meanSd'>,
  covarianceDraws: Float32Array[],
): Promise<{ uncertainty: WeightUncertainty[] | null; warnings: string[] }> {
  const { assets } = problem;
  const { usesMean } = OBJECTIVES[problem.objective.kind];
  const count = usesMean ? MOST_SOLVES : Math.min(MOST_SOLVES, covarianceDraws.length);
  if (count < FEWEST_SOLVES) return { uncertainty: null, warnings: [] };

  const random = new Random(1);
  const solved: number[][] = [];
  for (let n = 0; n < count; n++) {
    const cells = covarianceDraws.at(Math.floor((n * covarianceDraws.length) / count));
    const covariance = cells
      ? assets.map((_, i) => assets.map((_, j) => cells[i * assets.length + j] / horizon))
      : problem.covariance;
    const mean = usesMean
      ? problem.mean.map((value, i) => value + meanSd[i] * random.normal())
      : problem.mean;
    try {
      solved.push((await optimise({ ...problem, covariance, mean })).weights);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  }
  const isEnough = solved.length >= FEWEST_SOLVES;
  const outcome = isEnough ? "The weights' ranges leave those out" : 'The weights have no ranges';
  return {
    uncertainty: isEnough
      ? assets.map((_, i) => spreadOf(Float64Array.from(solved, (weights) => weights[i])))
      : null,
    warnings:
      solved.length < count
        ? [
            `In ${count - solved.length} of ${count} draws of the forecast, no weights meet the objective. ${outcome}.`,
          ]
        : [],
  };
}
