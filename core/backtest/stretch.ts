import { Matrix, solve } from 'ml-matrix';
import { InputError } from '../errors.ts';
import type { Panel } from '../market/panel.ts';
import { sliceDays } from '../market/select.ts';
import type { ForecastResult } from '../forecast/forecaster.ts';
import { modelFor } from '../models/registry.ts';
import type { ModelSettings } from '../forecast/settings.ts';
import { knownMean } from '../numerics/lists.ts';
import { inlineRunner, type Task } from '../tasks.ts';
import type { Leg } from './schedule.ts';
import type { DayForecast, Tails } from './track.ts';

/** A stretch hands back what it has after this long, which bounds what a crash can lose. */
const STRETCH_MILLISECONDS = 2500;

export interface StretchInput extends Leg {
  panel: Panel;
  settings: ModelSettings;
  /** From the forecast of the day before `from`. */
  memory: unknown;
}

export interface Stretch {
  /** From `from` on, and at least one unless the model refused. */
  days: DayForecast[];
  memory: unknown;
  milliseconds: number;
  /** Why the model cannot forecast the next day. */
  refusal?: string;
}

function tailsOf(weights: number[], returnDraws: Float32Array[]): Tails {
  const returns = new Float64Array(returnDraws[0].length);
  returnDraws.forEach((draws, asset) => {
    for (let n = 0; n < draws.length; n++) returns[n] += weights[asset] * draws[n];
  });
  const mean = knownMean(returns);
  returns.sort();
  const lossAt = (share: number) => mean - returns[Math.round(share * (returns.length + 1)) - 1];
  return { var95: lossAt(0.05), var99: lossAt(0.01) };
}

function dayForecastOf(date: string, id: string, { forecast, detail }: ForecastResult): DayForecast {
  const { mean, covariance, model } = forecast;
  const direction = solve(new Matrix(covariance), Matrix.ones(mean.length, 1));
  const tails = {
    equalWeight: tailsOf(
      mean.map(() => 1 / mean.length),
      detail.returnDraws,
    ),
    minimumVariance: tailsOf(direction.div(direction.sum()).to1DArray(), detail.returnDraws),
  };
  return { date, mean, covariance, tails, ...(model !== id && { ranAs: model }) };
}

/** Forecasts one day after another. The model is handed a copy of the days before each, so it cannot look ahead. */
export const stretchTask: Task<StretchInput, Stretch> = {
  name: 'backtest stretch',
  async run({ panel, settings, from, to, memory }, hooks) {
    const started = performance.now();
    const forecaster = await modelFor(settings.model);
    const stretch: Stretch = { days: [], memory, milliseconds: 0 };
    for (let t = from; t < to && stretch.milliseconds < STRETCH_MILLISECONDS; t++) {
      const request = { panel: sliceDays(panel, 0, t), settings, memory: stretch.memory, brief: true };
      try {
        const result = await forecaster.forecast(request, { runner: inlineRunner });
        stretch.days.push(dayForecastOf(panel.dates[t], settings.model, result));
        stretch.memory = result.memory;
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        return { ...stretch, refusal: `It cannot forecast ${panel.dates[t]}. ${error.message}` };
      }
      stretch.milliseconds = performance.now() - started;
      hooks.progress((t + 1 - from) / (to - from));
    }
    return stretch;
  },
};
