import { ascendingOrder, quantile } from '../numerics/ranks.ts';
import type { Forecast } from '../forecast/forecast.ts';
import { choleskyOf, lowerInverseOf, matrixOf, productsOf, rowsOf, transposeOf } from '../numerics/dense.ts';
import { knownMean, sum } from '../numerics/lists.ts';
import { Random } from '../numerics/random.ts';
import { inWorkspace } from '../numerics/workspace.ts';
import type { WeightUncertainty } from './allocation.ts';
import { OBJECTIVES } from './format/objectives.ts';
import { weightsNear } from './optimise/optimise.ts';
import type { Problem } from './problem.ts';

const MOST_SOLVES = 200;
const FEWEST_SOLVES = 20;

/** The squared assets of all solves together. It is what keeps the ranges within a fraction of a second. */
const MOST_WORK = 100 * 30 ** 2;

const affordableSolves = ({ assets }: Problem) =>
  Math.min(MOST_SOLVES, Math.floor(MOST_WORK / assets.length ** 2));

/** Carries a draw of the covariance over to the synchronised one, by the linear map that takes one to the other. */
function synchroniserOf({ covariance, synchronised }: Problem): (draw: number[][]) => number[][] | undefined {
  const map =
    synchronised &&
    inWorkspace(() => {
      const [from, to] = [covariance, synchronised].map((matrix) => choleskyOf(matrixOf(matrix)));
      return from && to && rowsOf(productsOf(to, transposeOf(lowerInverseOf(from))));
    });
  return (draw) =>
    map
      ? inWorkspace(() => rowsOf(productsOf(productsOf(matrixOf(map), matrixOf(draw)), matrixOf(map))))
      : synchronised;
}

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
  chosen: number[],
  { horizon, meanSd }: Pick<Forecast, 'horizon' | 'meanSd'>,
  covarianceDraws: Float32Array[],
): Promise<{ uncertainty: WeightUncertainty[] | null; warnings: string[] }> {
  const { assets } = problem;
  const { usesMean } = OBJECTIVES[problem.objective.kind];
  const count = Math.min(affordableSolves(problem), usesMean ? Infinity : covarianceDraws.length);
  if (count < FEWEST_SOLVES) return { uncertainty: null, warnings: [] };

  const random = new Random(1);
  const synchronise = synchroniserOf(problem);
  const solved: number[][] = [];
  for (let n = 0; n < count; n++) {
    const cells = covarianceDraws.at(Math.floor((n * covarianceDraws.length) / count));
    const covariance = cells
      ? assets.map((_, i) => assets.map((_, j) => cells[i * assets.length + j] / horizon))
      : problem.covariance;
    const mean = usesMean
      ? problem.mean.map((value, i) => value + meanSd[i] * random.normal())
      : problem.mean;
    const weights = await weightsNear(
      { ...problem, covariance, synchronised: synchronise(covariance), mean },
      chosen,
    );
    if (weights) solved.push(weights);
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
