import { InputError } from '../errors.ts';
import type { Panel } from '../market/panel.ts';
import { onDates, selectAssets } from '../market/select.ts';
import type { ForecastResult } from '../forecast/forecaster.ts';
import { modelFor } from '../models/registry.ts';
import type { ModelSettings } from '../forecast/settings.ts';
import { inWorkspace } from '../numerics/workspace.ts';
import { inlineRunner, type TaskHooks } from '../tasks.ts';
import { type FinishedDay, heldAfter } from './journal.ts';
import { packMoments } from './packed.ts';
import { type Factor, factorOf } from './scoring/factor.ts';
import { reduceDay } from './scoring/reduce.ts';
import type { ScoringTerms } from './scoring/scores.ts';
import { portfolioTails } from './scoring/tails.ts';
import type { Held } from './scoring/reduced-day.ts';
import type { BacktestDay } from './universe.ts';

/** A stretch hands back what it has after this long, which bounds what a crash can lose. */
const STRETCH_MILLISECONDS = 2500;

export interface StretchInput {
  panel: Panel;
  settings: ModelSettings;
  /** One after another. */
  days: BacktestDay[];
  /** For each of them, the assets that this model forecasts. */
  covered: number[][];
  /** From the forecast of the day before the first. */
  memory: unknown;
  /** Given these, each forecast is reduced as soon as it is made, and its matrix goes no further. */
  terms?: ScoringTerms;
  held: Held;
}

export interface Stretch {
  /** From the first day on, and at least one unless the model refused. */
  days: FinishedDay[];
  memory: unknown;
  milliseconds: number;
  /** Why the model cannot forecast the next day. */
  refusal?: string;
}

/** The series end before day `t`, so that a model cannot look ahead. They are views, since a copy costs more than some fits. */
function historyOf(panel: Panel, t: number, covered: number[]): Panel {
  const past = onDates(panel, panel.dates.slice(0, t), (series) => series.subarray(0, t));
  const names = covered.map((i) => panel.assets[i]);
  return names.length < panel.assets.length ? selectAssets(past, names) : past;
}

function finishDay(
  { forecast, detail }: ForecastResult,
  day: BacktestDay,
  { panel, settings, terms, held }: StretchInput,
): FinishedDay | Promise<FinishedDay> {
  const packed = {
    date: panel.dates[day.t],
    ...(forecast.model !== settings.model && { ranAs: forecast.model }),
    ...packMoments(forecast, panel.assets),
  };
  const draws = new Map(forecast.assets.map((asset, i) => [asset, detail.returnDraws[i]]));
  const tailsOf = (factor: Factor) => portfolioTails(factor, day, (i) => draws.get(panel.assets[i])!);
  if (terms) return reduceDay(packed, tailsOf, day, { panel, terms, held });
  return { ...packed, tails: inWorkspace(() => tailsOf(factorOf(packed.covariance, day))) };
}

/** Forecasts one day after another. */
export async function runStretch(input: StretchInput, hooks: TaskHooks): Promise<Stretch> {
  const { panel, settings, days, covered, memory } = input;
  const started = performance.now();
  const forecaster = await modelFor(settings.model);
  const stretch: Stretch = { days: [], memory, milliseconds: 0 };
  for (let n = 0; n < days.length && stretch.milliseconds < STRETCH_MILLISECONDS; n++) {
    const { t } = days[n];
    const request = { panel: historyOf(panel, t, covered[n]), settings, memory: stretch.memory, brief: true };
    const held = n > 0 ? heldAfter(stretch.days[n - 1]) : input.held;
    try {
      const result = await forecaster.forecast(request, { runner: inlineRunner });
      stretch.days.push(await finishDay(result, days[n], { ...input, held }));
      stretch.memory = result.memory;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return { ...stretch, refusal: `It cannot forecast ${panel.dates[t]}. ${error.message}` };
    }
    stretch.milliseconds = performance.now() - started;
    hooks.progress((n + 1) / days.length);
  }
  return stretch;
}
