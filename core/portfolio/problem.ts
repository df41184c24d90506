import * as z from 'zod';
import type { Objective } from './objective.ts';

const weight = z.number().min(-100).max(100);
const bounds = { min: weight.optional(), max: weight.optional() };

/** Weights, exposures and turnover are fractions of the portfolio's value. */
export const constraintsSchema = z
  .strictObject({
    longOnly: z.boolean(),
    /** For every asset that has no bound of its own on that side. */
    minWeight: weight,
    maxWeight: weight,
    assetBounds: z.array(z.strictObject({ asset: z.string(), ...bounds })),
    /** On the sum of a group's weights. */
    groupBounds: z.array(z.strictObject({ group: z.string(), ...bounds })),
    /** The sum of the absolute weights. */
    maxGross: z.number().positive().max(1000),
    excluded: z.array(z.string()),
    /** The sum of the absolute changes from the current weights: purchases plus sales. */
    maxTurnover: z.number().min(0).max(1000),
    /** Basis points of each amount traded. */
    costBps: z.number().min(0).max(10_000),
    /** With `riskAversion`, the rate of exchange between a cost and a variance: how long a trade has to pay off. */
    holdingDays: z.number().min(1).max(10_000),
    riskAversion: z.number().min(0.01).max(10_000),
  })
  .partial();

export type Constraints = z.output<typeof constraintsSchema>;

export interface Problem {
  assets: string[];
  /** Of one day's return. They, the rate and the targets share `unit`. */
  mean: number[];
  covariance: number[][];
  /** Percent if left out. */
  unit?: 'percent' | 'decimal';
  /** What cash earns in a day. */
  rate: number;
  daysPerYear: number;
  objective: Objective;
  constraints: Constraints;
  /** Each group's assets. */
  groups: { name: string; assets: string[] }[];
  /** The weights held now, or null if there are no holdings. */
  current: number[] | null;
}

export interface Solution {
  /** They sum to 1 with `cash`. */
  weights: number[];
  cash: number;
  /** The constraints that hold the weights back, in plain words. */
  binding: string[];
  warnings: string[];
}
