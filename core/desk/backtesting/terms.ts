import type { Leg } from '../../backtest/schedule.ts';
import { nightScalesOf } from '../../backtest/scoring/outcomes.ts';
import type { ScoringTerms } from '../../backtest/scoring/scores.ts';
import { type BacktestSettings, USUAL_TARGETS } from '../../backtest/settings.ts';
import type { Panel } from '../../market/panel.ts';
import { rateOn } from '../../portfolio/calendar.ts';
import { DEFAULT_OBJECTIVE } from '../../portfolio/format/objectives.ts';
import { type Book, groupsOf, withinForecast } from '../../portfolio/formulate.ts';
import type { AllocationSettings } from '../../portfolio/settings.ts';

/** Each day's rate as it was known the evening before. */
export function ratesOf(
  { dates }: Panel,
  { from, to }: Leg,
  { riskFree }: AllocationSettings,
  { rates }: Book,
  warnings: string[],
): number[] {
  const eves = dates.slice(from - 1, to - 1);
  if (riskFree !== undefined || !rates) return eves.map(() => riskFree ?? 0);
  if (!rateOn(rates, eves[0]))
    warnings.push(`The risk-free rates start on ${rates.dates[0]}. Before that, cash earns 0%.`);
  return eves.map((date) => rateOn(rates, date)?.rate ?? 0);
}

export function termsOf(
  panel: Panel,
  { from }: Leg,
  { horizon = 1, targets = USUAL_TARGETS }: BacktestSettings,
  { objective = DEFAULT_OBJECTIVE, constraints = {} }: AllocationSettings,
  { assets = [], groups = [], daysPerYear = 252 }: Book,
  warnings: string[],
): ScoringTerms {
  const leftOut = assets.filter((asset) => !panel.assets.includes(asset));
  return {
    horizon,
    targets,
    portfolio: {
      objective,
      constraints: withinForecast(constraints, leftOut, warnings),
      groups: groupsOf(groups, panel.assets),
      daysPerYear,
    },
    nightScales: nightScalesOf(panel, from),
  };
}
