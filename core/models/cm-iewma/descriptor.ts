import * as z from 'zod';
import type { ForecastRequest } from '../../forecast/forecaster.ts';
import { gramOf, lowerInverseOf, rowsOf, solveLower } from '../../numerics/dense.ts';
import { indicesTo } from '../../numerics/lists.ts';
import { seriesList, setSum } from '../../numerics/series.ts';
import { inWorkspace } from '../../numerics/workspace.ts';
import { originOf, recallState } from '../classical/carried.ts';
import type { CompletedWindow } from '../classical/completed.ts';
import { wide, type WideModel } from '../classical/wide.ts';
import { advance, averagesSchema, EXPERTS, factorOf, noAverages } from './expert.ts';
import { mixingWeights } from './mixing.ts';
import { pastOf } from './past.ts';

/** The weights are those that would have done best over this many days. */
const SCORED_DAYS = 10;
/** An expert with less weight is not worth inverting. */
const LEAST_WEIGHT = 1e-9;

/** For each expert, its factor's evidence on the assets that had a return. */
const scoredDaySchema = z.array(z.object({ diagonal: z.array(z.number()), whitened: z.array(z.number()) }));

const stateSchema = z.object({
  averages: z.array(averagesSchema).length(EXPERTS.length),
  scored: z.array(scoredDaySchema),
  /** How many more days it may take in before it is made afresh. */
  daysLeft: z.number(),
});

type State = z.output<typeof stateSchema>;

/**
 * Carried averages keep the days that have since left the window, and the first guesses at a new listing's past.
 * So they last until the shortest history has grown by a tenth, or for a week if that is longer.
 */
const lifeOf = ({ counts }: CompletedWindow) => Math.max(5, Math.floor(Math.min(...counts) / 10));

/** A state of this run's own, and the first day of the window that it has yet to take in. */
function startOf(window: CompletedWindow, request: ForecastRequest) {
  const { assets, dates } = window;
  const past = recallState(request, dates, stateSchema);
  if (typeof past === 'object' && past.newDays <= past.state.daysLeft) {
    const { origin, state, newDays } = past;
    const averages = state.averages.map((each) => ({ ...each, products: each.products.slice() }));
    return {
      state: { ...state, averages, daysLeft: state.daysLeft - newDays },
      from: dates.length - newDays,
      firstDate: origin.firstDate,
      start: 'warm' as const,
      startReason: 'The moving averages went on from the last run.',
    };
  }
  return {
    state: { averages: EXPERTS.map(() => noAverages(assets.length)), scored: [], daysLeft: lifeOf(window) },
    from: 0,
    firstDate: dates[0],
    start: 'cold' as const,
    startReason: typeof past === 'string' ? past : 'The moving averages were due to be made afresh.',
  };
}

/** Holds each expert's forecast of day t against its returns. */
function scoreDay({ averages }: State, window: CompletedWindow, t: number): State['scored'][number] {
  const returns = window.returns.map((series) => series[t]);
  const known = indicesTo(returns.length).filter((i) => window.unknown[i][t] === 0);
  return EXPERTS.map((expert, k) =>
    inWorkspace(() => {
      const factor = factorOf(averages[k], expert, window);
      const whitened = solveLower(factor, returns);
      return { diagonal: known.map((i) => 1 / factor[i][i]), whitened: known.map((i) => whitened[i]) };
    }),
  );
}

function weightsOf({ scored }: State): number[] {
  const joined = (part: 'diagonal' | 'whitened') =>
    EXPERTS.map((_, k) => Float64Array.from(scored.flatMap((day) => day[k][part])));
  return mixingWeights({ diagonals: joined('diagonal'), whitened: joined('whitened') });
}

/** (W'W)⁻¹, where W is the weighted sum of the inverses of the experts' Cholesky factors. */
function mixedCovariance({ averages }: State, weights: number[], window: CompletedWindow): number[][] {
  const size = window.assets.length;
  return inWorkspace(() => {
    const mixed = seriesList(size, size);
    EXPERTS.forEach((expert, k) => {
      if (weights[k] < LEAST_WEIGHT) return;
      inWorkspace(() =>
        lowerInverseOf(factorOf(averages[k], expert, window)).forEach((row, i) =>
          setSum(mixed[i], mixed[i], weights[k], row, 0, i + 1),
        ),
      );
    });
    return rowsOf(gramOf(lowerInverseOf(mixed)));
  });
}

/** Johansson, Ogut, Pelger, Schmelzer and Boyd (2023). */
const fit: WideModel['fit'] = (window, request, hooks) => {
  const days = window.dates.length;
  const { state, from, firstDate, ...start } = startOf(window, request);
  const takeIn = (first: number, end: number) =>
    EXPERTS.forEach((expert, k) => advance(state.averages[k], expert, window, first, end));
  const firstScored = Math.max(from, days - SCORED_DAYS);
  if (from < firstScored) takeIn(from, firstScored);
  for (let t = firstScored; t < days; t++) {
    hooks.progress((t + 1 - firstScored) / (days + 2 - firstScored));
    state.scored = [...state.scored, scoreDay(state, window, t)].slice(-SCORED_DAYS);
    takeIn(t, t + 1);
  }
  const weights = weightsOf(state);
  const names = EXPERTS.map(({ volatility, correlation }) => `${volatility} and ${correlation} days`);
  return {
    covariance: mixedCovariance(state, weights, window),
    past: () => pastOf(window, weights),
    parameters: { weight: weights.map((weight, k) => [names[k], weight]) },
    ...start,
    memory: { origin: originOf(request, firstDate, window.dates[days - 1]), state },
  };
};

export const descriptor = wide({
  id: 'cm-iewma',
  label: 'CM-IEWMA',
  description:
    'Five moving averages from fast to slow, mixed by how well each did lately. It takes any number of assets.',
  isUsualRival: true,
  parameters: {
    weight: [
      'Weights of the averages',
      'π',
      'Each is named by its half-lives for volatility and for correlation.',
    ],
  },
  holds: { series: 2, matrices: 5 },
  seconds({ assets, days }) {
    const warm = 1e-8 * assets * days + 2e-7 * assets ** 2 + 5e-10 * assets ** 3;
    return { cold: 4 * warm + 3e-10 * assets ** 2 * days, warm };
  },
  fit,
});
