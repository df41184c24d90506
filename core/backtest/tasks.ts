import type { Task } from '../tasks.ts';
import type { ReductionInput } from './scoring/reduce.ts';
import type { ReducedDay } from './scoring/reduced-day.ts';
import type { Scores, ScoringInput } from './scoring/scores.ts';
import type { Stretch, StretchInput } from './stretch.ts';

export const stretchTask: Task<StretchInput, Stretch> = {
  name: 'backtest stretch',
  run: async (input, hooks) => (await import('./stretch.ts')).runStretch(input, hooks),
};

export const reductionTask: Task<ReductionInput, ReducedDay[]> = {
  name: 'backtest reduction',
  run: async (input) => (await import('./scoring/reduce.ts')).reduceKept(input),
};

export const scoringTask: Task<ScoringInput, Scores> = {
  name: 'backtest scores',
  run: async (input) => (await import('./scoring/score.ts')).scoreBacktest(input),
};

export const backtestTasks = [stretchTask, reductionTask, scoringTask];
