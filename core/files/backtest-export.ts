import type { ScoredBacktest } from '../backtest/scoring/scores.ts';

export declare function exportBacktest(file: string, report: ScoredBacktest): Promise<void>;
