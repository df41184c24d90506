import type { Task } from '../tasks.ts';
import type { Scores, ScoringInput } from './scoring/scores.ts';
import { stretchTask } from './stretch.ts';

export const scoringTask: Task<ScoringInput, Scores> = {
  name: 'backtest scores',
  run: async (input) => (await import('./scoring/score.ts')).scoreBacktest(input),
};

export const backtestTasks = [stretchTask, scoringTask];
