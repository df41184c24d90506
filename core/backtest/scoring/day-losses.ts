import { CholeskyDecomposition, Matrix } from 'ml-matrix';
import { InputError } from '../../errors.ts';
import { gaussianLogDensity, symmetric } from '../../numerics/gaussian.ts';
import { grossOf, innerProduct, sum } from '../../numerics/lists.ts';
import { quadraticForm } from '../../numerics/small-matrix.ts';
import { minimumVarianceWeights, targetReturnWeights } from '../../portfolio/optimise/closed-forms.ts';
import type { DayForecast, Tails } from '../track.ts';
import type { Outcome } from './outcomes.ts';

/** A fully invested portfolio's day. */
interface PortfolioDay {
  earned: number | null;
  realized: number | null;
  forecast: number | null;
  tails: Tails | null;
}

/** The day of the paper's portfolio at one target. */
interface TargetDay {
  objective: number | null;
  earned: number | null;
  gross: number;
}

/** One model's forecast for one day, held against what happened. */
export interface DayLosses {
  logScore: number | null;
  qlike: number | null;
  equalWeight: PortfolioDay;
  minimumVariance: PortfolioDay;
  /** Null where no weights reach the target. */
  targets: (TargetDay | null)[];
}

const varianceOf = (weights: number[], covariance: number[][] | null) =>
  covariance && quadraticForm(covariance, weights);

const returnOf = (weights: number[], { complete, returns }: Outcome) =>
  complete ? innerProduct(weights, returns) : null;

/** The marginal density of the genuine returns, with a mean of zero. */
function logScoreOf(covariance: Matrix, { genuine, returns }: Outcome): number | null {
  if (genuine.length === 0) return null;
  const kernel = gaussianLogDensity(
    genuine.map((i) => returns[i]),
    covariance.selection(genuine, genuine).to2DArray(),
  );
  return kernel - (genuine.length / 2) * Math.log(2 * Math.PI);
}

/** log |Σ| + tr(Σ⁻¹C), which needs no inverse or determinant of the proxy C. */
function qlikeOf(cholesky: CholeskyDecomposition, proxy: number[][]): number {
  return (
    2 * sum(cholesky.lowerTriangularMatrix.diag().map(Math.log)) + cholesky.solve(new Matrix(proxy)).trace()
  );
}

function paperWeights({ mean, covariance }: DayForecast, rate: number, target: number): number[] | null {
  try {
    return targetReturnWeights(
      covariance,
      mean.map((value) => value - rate),
      target - rate,
    );
  } catch (error) {
    if (error instanceof InputError) return null;
    throw error;
  }
}

function targetDay(weights: number[], outcome: Outcome): TargetDay {
  const risky = returnOf(weights, outcome);
  return {
    objective: varianceOf(weights, outcome.realized),
    earned: risky === null ? null : risky + (1 - sum(weights)) * outcome.rate,
    gross: grossOf(weights),
  };
}

function portfolioDay(
  weights: number[],
  outcome: Outcome,
  covariance: number[][] | null,
  tails: Tails | null,
): PortfolioDay {
  return {
    earned: returnOf(weights, outcome),
    realized: varianceOf(weights, outcome.realized),
    forecast: varianceOf(weights, covariance),
    tails,
  };
}

const equalWeights = ({ returns }: Outcome, shares: number) => returns.map(() => 1 / shares);

/** The paper's equal weight gives cash a share too. */
export function equalWeightLosses(outcome: Outcome, targets: number[]): DayLosses {
  const assets = outcome.returns.length;
  const held = portfolioDay(equalWeights(outcome, assets), outcome, null, null);
  const paper = targetDay(equalWeights(outcome, assets + 1), outcome);
  return {
    logScore: null,
    qlike: null,
    equalWeight: held,
    minimumVariance: held,
    targets: targets.map(() => paper),
  };
}

export function forecastLosses(
  label: string,
  day: DayForecast,
  outcome: Outcome,
  targets: number[],
): DayLosses {
  const { covariance, tails } = day;
  const matrix = symmetric(new Matrix(covariance));
  const cholesky = new CholeskyDecomposition(matrix);
  if (!cholesky.isPositiveDefinite())
    throw new Error(`The covariance that ${label} forecast for ${day.date} is not positive definite.`);
  const dayOf = (weights: number[], own: Tails | null) => portfolioDay(weights, outcome, covariance, own);
  return {
    logScore: logScoreOf(matrix, outcome),
    qlike: outcome.proxy && qlikeOf(cholesky, outcome.proxy),
    equalWeight: dayOf(equalWeights(outcome, covariance.length), tails.equalWeight),
    minimumVariance: dayOf(minimumVarianceWeights(covariance), tails.minimumVariance),
    targets: targets.map((target) => {
      const weights = paperWeights(day, outcome.rate, target);
      return weights && targetDay(weights, outcome);
    }),
  };
}
