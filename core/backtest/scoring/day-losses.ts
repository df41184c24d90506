import { inverseOf, logDeterminantOf, solveFactored, solveLower } from '../../numerics/dense.ts';
import { grossOf, innerProduct, sum } from '../../numerics/lists.ts';
import type { Series } from '../../numerics/series.ts';
import { quadraticForm } from '../../numerics/small-matrix.ts';
import type { PortfolioTails, Tails } from '../track.ts';
import { type Factor, minimumVarianceOf } from './factor.ts';
import type { Outcome } from './outcomes.ts';
import type { DayLosses, PortfolioDay, TargetDay } from './reduced-day.ts';
import type { ScoringTerms } from './scores.ts';

function unscoredDay({ targets }: ScoringTerms): DayLosses {
  const none = { earned: null, realized: null, forecast: null, tails: null };
  return {
    assets: 0,
    logScore: null,
    qlike: null,
    equalWeight: none,
    minimumVariance: none,
    targets: targets.map(() => ({ objective: null, earned: null, gross: null })),
  };
}

const realizedVarianceOf = (weights: number[], { realized }: Outcome) =>
  realized && quadraticForm(realized, weights);

/** With a mean of zero. */
function logScoreOf(lower: Series[], returns: number[]): number {
  const whitened = solveLower(lower, returns);
  const constant = returns.length * Math.log(2 * Math.PI);
  return -(constant + logDeterminantOf(lower) + innerProduct(whitened, whitened)) / 2;
}

/** log |Σ| + tr(Σ⁻¹C), which needs no inverse or determinant of the proxy C. */
const qlikeOf = (lower: Series[], proxy: number[][]) =>
  logDeterminantOf(lower) + sum(inverseOf(lower).map((row, i) => innerProduct(row, proxy[i])));

/** w'LL'w, for equal weights. */
function equalWeightVariance(lower: Series[]): number {
  const columns = new Float64Array(lower.length);
  lower.forEach((row, i) => {
    for (let j = 0; j <= i; j++) columns[j] += row[j];
  });
  return innerProduct(columns, columns) / lower.length ** 2;
}

function targetDay(weights: number[], outcome: Outcome): TargetDay {
  return {
    objective: realizedVarianceOf(weights, outcome),
    earned: innerProduct(weights, outcome.returns) + (1 - sum(weights)) * outcome.rate,
    gross: grossOf(weights),
  };
}

/** w = Σ⁻¹e · target / e'Σ⁻¹e, where the means e and the target are in excess of the risk-free rate. */
function targetDays(lower: Series[], mean: number[], outcome: Outcome, { targets, horizon }: ScoringTerms) {
  const excess = mean.map((value) => value - outcome.rate);
  const direction = [...solveFactored(lower, excess)];
  const squaredSharpe = innerProduct(excess, direction);
  return targets.map((target) => {
    const wanted = horizon * target - outcome.rate;
    if (wanted !== 0 && !(squaredSharpe > 0)) return null;
    const weights = direction.map((value) => wanted && (value * wanted) / squaredSharpe);
    return targetDay(weights, outcome);
  });
}

function portfolioDay(
  weights: number[],
  outcome: Outcome,
  forecast: number | null,
  tails: Tails | null,
): PortfolioDay {
  const earned = innerProduct(weights, outcome.returns);
  return { earned, realized: realizedVarianceOf(weights, outcome), forecast, tails };
}

const equalWeights = ({ returns }: Outcome, shares: number) => returns.map(() => 1 / shares);

/** The paper's equal weight gives cash a share too. */
export function equalWeightLosses(outcome: Outcome, terms: ScoringTerms): DayLosses {
  const assets = outcome.returns.length;
  if (assets === 0) return unscoredDay(terms);
  const held = portfolioDay(equalWeights(outcome, assets), outcome, null, null);
  const paper = targetDay(equalWeights(outcome, assets + 1), outcome);
  return {
    assets,
    logScore: null,
    qlike: null,
    equalWeight: held,
    minimumVariance: held,
    targets: terms.targets.map(() => paper),
  };
}

/** Of the marginal forecast of the scored assets. Call it within the factor's workspace. */
export function forecastLosses(
  factor: Factor,
  { mean, tails }: { mean: Float64Array; tails: PortfolioTails },
  outcome: Outcome,
  terms: ScoringTerms,
): DayLosses {
  const assets = outcome.returns.length;
  if (assets === 0) return unscoredDay(terms);
  const lower = factor.lower.slice(0, assets);
  const means = factor.order.slice(0, assets).map((i) => mean[i]);
  const least = minimumVarianceOf(factor, assets);
  const equal = equalWeights(outcome, assets);
  return {
    assets,
    logScore: logScoreOf(lower, outcome.returns),
    qlike: outcome.proxy && qlikeOf(lower, outcome.proxy),
    equalWeight: portfolioDay(equal, outcome, equalWeightVariance(lower), tails.equalWeight),
    minimumVariance: portfolioDay(least.weights, outcome, least.variance, tails.minimumVariance),
    targets: targetDays(lower, means, outcome, terms),
  };
}
