import { dayOf } from '../../../market/calendars/days.ts';
import { copyOfRows } from '../../../numerics/dense.ts';
import { inWorkspace } from '../../../numerics/workspace.ts';
import type { Task } from '../../../tasks.ts';
import type { Problem } from '../../factor/problem.ts';
import { prepare, type Prepared } from '../../wide/basis.ts';
import { factorsOf, renewalDay } from '../../wide/factors.ts';
import { type History, historyOf } from '../../wide/history.ts';
import { nextDays } from '../../wide/weekdays.ts';
import { anniversariesOf } from './anniversaries.ts';
import { usualErrors } from './calibration.ts';
import { learn, type Learned } from './learning.ts';
import { partsOf, usualWeightsOf } from './parts.ts';
import { pooledLogVariances } from './sampled-share.ts';
import { copyStructure, type Structure, structuresOf } from './structure.ts';

/** The averages need this many days before their errors mean anything. */
const FIRST_DAY = 40;

/** The days that a mix learns from when it starts afresh. A wide book's days cost more, and teach more. */
export const trainingDays = (assets: number) => Math.min(Math.max(Math.round(3e4 / assets), 10), 250);

export interface TrainingInput extends Readonly<Problem['window']> {
  /** What was learned from the days before `from`. */
  resumed?: {
    learned: Learned;
    from: number;
    /** What the chains said of that day's log variances, NaN where they said nothing, and the share that this had. */
    sampled: number[];
    share: number;
  };
}

export interface Trained extends Prepared {
  learned: Learned;
  /** Tomorrow's. */
  structure: Structure<Float64Array>;
  /** Per day ahead, per asset. */
  jumps: number[][];
  /** Of the first day that was learned from on resuming: the log variances by regression, and the variances seen. */
  resumedDay?: { regressed: number[]; seen: number[] };
}

/** In forecast variances. Such a return is a collapse or a wrong price, and no reason to raise every asset's risk. */
const FREAK_SQUARE = 900;

/** Day t's returns, where they are one day's, are no freaks, and their forecast rests on enough days. */
const countedReturns = ({ assets, levels, variances }: History, t: number) =>
  assets.map(({ y, spansGap, isNew }, i) =>
    isNew || spansGap[t] || t < levels[i].settled || y[t] ** 2 > FREAK_SQUARE * variances.daily[i][t]
      ? NaN
      : y[t],
  );

function train(
  { data, daysAhead, paths, resumed }: TrainingInput,
  progress: (done: number) => void,
): Trained {
  const { dates } = data;
  const [tomorrow, size] = [dates.length, data.assets.length];
  const history = historyOf(data, daysAhead);
  const [structureOn, jumpsOn] = [structuresOf(history), anniversariesOf(history)];
  const regressedOn = (t: number) => history.variances.daily.map((variance) => Math.log(variance[t]));
  const usual = usualWeightsOf(data);
  const first = resumed?.from ?? Math.max(tomorrow - trainingDays(size), FIRST_DAY);
  let learned = resumed?.learned ?? {
    weights: usual,
    errors: usualErrors(size),
    drift: { mean: 0, variance: 0 },
  };

  for (let t = first; ;) {
    const renewal = renewalDay(dates, t, size);
    const trained = inWorkspace((): Trained | undefined => {
      const factors = factorsOf(history.shocks, renewal);
      for (; t < tomorrow && renewalDay(dates, t, size) === renewal; t++) {
        const regressed = regressedOn(t);
        const logVariance =
          t === resumed?.from ? pooledLogVariances(regressed, resumed.sampled, resumed.share) : regressed;
        const day = { logVariance, jumps: jumpsOn(dayOf(dates[t])) };
        learned = inWorkspace(() =>
          learn(learned, usual, partsOf(structureOn(factors, t), day), countedReturns(history, t)),
        );
        progress((t + 1 - first) / (tomorrow + 1 - first));
      }
      if (renewalDay(dates, t, size) !== renewal) return undefined;
      return {
        ...prepare(history, factors, paths),
        learned,
        structure: copyStructure(structureOn(factors, tomorrow), copyOfRows),
        jumps: nextDays(dates, daysAhead).map(jumpsOn),
        resumedDay:
          resumed && first < tomorrow
            ? {
                regressed: regressedOn(first),
                seen: history.levels.map(({ squares, variance }) => (squares[first] + variance[first]) / 2),
              }
            : undefined,
      };
    });
    if (trained) return trained;
  }
}

/** Learns from the days not yet learned from, each forecast from those before it, and prepares tomorrow's parts. */
export const trainingTask: Task<TrainingInput, Trained> = {
  name: 'plus training',
  run: (input, hooks) => inWorkspace(() => train(input, (done) => hooks.progress(done))),
};
