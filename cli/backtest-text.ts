import type { ScoredBacktest } from '../core/backtest/scoring/scores.ts';

export declare function backtestText(report: ScoredBacktest): string;
