import { meanOf } from '../../numerics/lists.ts';
import { coverageTests } from '../statistics/coverage.ts';
import { nonOverlapping } from '../statistics/long-run.ts';
import type { DayLosses } from './reduced-day.ts';
import type { Coverage, Daily, DailySeries, Measures, ScoringTerms, TargetScore } from './scores.ts';
import { average, mapped, total, varianceRatios } from './series.ts';
import { valuesOf, type TradedDay } from './trading.ts';

/** One model's days over some period. */
export interface Run {
  losses: DayLosses[];
  traded: TradedDay[];
  /** Of the minimum-variance portfolio. */
  turnovers: number[];
}

/** What needs no other model. */
type OwnMeasures = Omit<Measures, 'targets' | `${string}Comparison` | `${string}ConfidenceSet`> & {
  targets: Omit<TargetScore, 'comparison'>[];
};

export function dailyOf({ losses, traded, turnovers }: Run): Daily {
  return {
    logScore: losses.map((day) => day.logScore),
    logScorePerAsset: losses.map(({ logScore, assets }) => logScore && logScore / assets),
    qlike: losses.map((day) => day.qlike),
    equalWeightReturn: losses.map((day) => day.equalWeight.earned),
    equalWeightForecast: losses.map((day) => day.equalWeight.forecast),
    minimumVarianceReturn: losses.map((day) => day.minimumVariance.earned),
    minimumVarianceForecast: losses.map((day) => day.minimumVariance.forecast),
    minimumVarianceTurnover: turnovers,
    minimumVarianceRealized: losses.map((day) => day.minimumVariance.realized),
    objective: losses[0].targets.map((_, k) => losses.map((day) => day.targets[k]?.objective ?? null)),
    weights: traded.map((day) => day.weights),
    turnover: traded.map((day) => day.turnover),
    value: valuesOf(traded),
  };
}

function coverageOf(losses: DayLosses[]): Coverage[] | null {
  if (!losses.some(({ equalWeight }) => equalWeight.tails && equalWeight.earned !== null)) return null;
  return (['equalWeight', 'minimumVariance'] as const).flatMap((portfolio) =>
    ([95, 99] as const).map((level) => {
      const breached = losses.map(({ [portfolio]: { earned, tails } }) =>
        earned === null || !tails ? null : -earned > tails[`var${level}`],
      );
      return { portfolio, level, ...coverageTests(breached, (100 - level) / 100) };
    }),
  );
}

const perDay = (series: DailySeries, horizon: number) => mapped(series, (value) => value / horizon);

/** A sum over fewer days than the other models' would flatter, so one day out of reach voids the target. */
function targetScore(
  losses: DayLosses[],
  { targets, horizon }: ScoringTerms,
  k: number,
): OwnMeasures['targets'][number] {
  const reached = losses.flatMap((day) => day.targets[k] ?? []);
  const days = reached.length === losses.length ? reached : [];
  return {
    target: targets[k],
    cumulativeObjective: total(
      perDay(
        days.map((day) => day.objective),
        horizon,
      ),
    ),
    earnedReturn: average(
      perDay(
        days.map((day) => day.earned),
        horizon,
      ),
    ),
    grossExposure: average(days.map((day) => day.gross)),
  };
}

function maxDrawdownOf(values: number[]): number {
  let [peak, fall] = [1, 0];
  for (const value of values) {
    peak = Math.max(peak, value);
    fall = Math.max(fall, 1 - value / peak);
  }
  return fall;
}

function standardDeviation(values: number[]): number {
  const mean = meanOf(values);
  return Math.sqrt(
    (meanOf(values.map((value) => (value - mean) ** 2)) * values.length) / (values.length - 1),
  );
}

export function ownMeasures(run: Run, daily: Daily, terms: ScoringTerms): OwnMeasures {
  const { horizon, targets } = terms;
  const { daysPerYear } = terms.portfolio;
  const minimumVariance = average(mapped(daily.minimumVarianceReturn, (value) => value ** 2 / horizon));
  const growths = run.traded.map((day) => day.growth);
  return {
    logScore: average(daily.logScore),
    logScorePerAsset: average(daily.logScorePerAsset),
    qlike: average(daily.qlike),
    minimumVariance,
    minimumVarianceRealized: average(perDay(daily.minimumVarianceRealized, horizon)),
    minimumVarianceVolatility: minimumVariance && Math.sqrt(daysPerYear * minimumVariance),
    minimumVarianceTurnover: average(daily.minimumVarianceTurnover),
    calibrationEqualWeight: average(varianceRatios(daily.equalWeightReturn, daily.equalWeightForecast)),
    calibrationMinimumVariance: average(
      varianceRatios(daily.minimumVarianceReturn, daily.minimumVarianceForecast),
    ),
    valueAtRisk: coverageOf(nonOverlapping(run.losses, horizon)),
    targets: targets.map((_, k) => targetScore(run.losses, terms, k)),
    turnover: average(daily.turnover),
    returnAfterCosts: 100 * (daily.value[daily.value.length - 1] - 1),
    maxDrawdown: 100 * maxDrawdownOf(daily.value),
    annualVolatility: growths.length > 1 ? 100 * Math.sqrt(daysPerYear) * standardDeviation(growths) : null,
    infeasibleDays: run.traded.filter((day) => day.refusal).length,
  };
}
