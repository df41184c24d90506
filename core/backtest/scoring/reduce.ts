import type { Panel } from '../../market/panel.ts';
import { inWorkspace } from '../../numerics/workspace.ts';
import type { PackedMoments } from '../packed.ts';
import { isPathDependent } from '../schedule.ts';
import type { Dated, KeptForecast, PortfolioTails } from '../track.ts';
import type { BacktestDay } from '../universe.ts';
import { forecastLosses } from './day-losses.ts';
import { type Factor, factorOf, minimumVarianceOf } from './factor.ts';
import { outcomeOf } from './outcomes.ts';
import type { Held, ReducedDay } from './reduced-day.ts';
import type { ScoringTerms } from './scores.ts';
import { amongAll, orderOf, tradeDay } from './trading.ts';

/** What a run of days is reduced against. */
export interface Reduction {
  panel: Panel;
  terms: ScoringTerms;
  /** Before the first of them. */
  held: Held;
}

/** Holds a forecast against what happened, from one factorisation. */
export async function reduceDay(
  forecast: Dated & PackedMoments,
  tailsOf: (factor: Factor) => PortfolioTails,
  day: BacktestDay,
  { panel, terms, held }: Reduction,
): Promise<ReducedDay> {
  const { date, ranAs, mean, covariance } = forecast;
  const scores = inWorkspace(() => {
    const factor = factorOf(covariance, day);
    return {
      losses: forecastLosses(factor, { mean, tails: tailsOf(factor) }, outcomeOf(panel, day, terms), terms),
      minimumVariance: amongAll(panel, factor.order, minimumVarianceOf(factor).weights),
    };
  });
  const order = await orderOf(forecast, held, panel, day, terms);
  const after = isPathDependent(terms) ? tradeDay(order, held, panel, day, terms)[1] : null;
  return { date, ...(ranAs && { ranAs }), ...scores, order, held: after };
}

export interface ReductionInput extends Reduction {
  forecasts: KeptForecast[];
  days: BacktestDay[];
}

export async function reduceKept({ forecasts, days, ...input }: ReductionInput): Promise<ReducedDay[]> {
  const reduced: ReducedDay[] = [];
  for (const [n, forecast] of forecasts.entries()) {
    const held = n > 0 ? reduced[n - 1].held : input.held;
    reduced.push(await reduceDay(forecast, () => forecast.tails, days[n], { ...input, held }));
  }
  return reduced;
}
