import type { Universe } from './format/constraint-descriptor.ts';
import type { Constraints } from './format/constraints.ts';
import type { Objective } from './format/objectives.ts';

export interface Problem extends Universe {
  /** Of one day's return. They, the rate and the targets share `unit`. */
  mean: number[];
  covariance: number[][];
  /** If given, it chooses the weights, while `covariance` still says what their volatility is. */
  synchronised?: number[][];
  /** Percent if left out. */
  unit?: 'percent' | 'decimal';
  /** What cash earns in a day. */
  rate: number;
  daysPerYear: number;
  objective: Objective;
  constraints: Constraints;
}

export interface Solution {
  /** They sum to 1 with `cash`. */
  weights: number[];
  cash: number;
  /** The constraints that hold the weights back, in plain words. */
  binding: string[];
  warnings: string[];
}
