import type { Scores, ScoringInput } from './scores.ts';

export type { ScoredBacktest, Scores, ScoringInput } from './scores.ts';

export declare function scoreBacktest(input: ScoringInput): Promise<Scores>;
