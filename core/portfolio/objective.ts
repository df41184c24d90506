import * as z from 'zod';

/** What the weights are chosen for. */
export const objectiveSchema = z.discriminatedUnion('kind', [
  z.strictObject({ kind: z.literal('minimum-variance') }),
  /** The least variance that earns `targetReturn`, in percent a day, with the rest in cash. */
  z.strictObject({ kind: z.literal('target-return'), targetReturn: z.number().min(-100).max(100) }),
]);

export type Objective = z.output<typeof objectiveSchema>;

export const allocationSettingsSchema = z.strictObject({
  objective: objectiveSchema.optional(),
  /** What cash earns, in percent a year. */
  riskFree: z.number().min(-100).max(1000).optional(),
});

export type AllocationSettings = z.output<typeof allocationSettingsSchema>;

/** Weights and their forecast. Returns and volatilities are in percent a day, whatever the horizon. */
export interface Allocation {
  asOf: string;
  assets: string[];
  objective: Objective;
  /** Percent a year. */
  riskFree: number;
  /** Fractions, which sum to 1 with `cash`. */
  weights: number[];
  cash: number;
  volatility: number;
  expectedReturn: number;
  /** The sum of the absolute weights. */
  grossExposure: number;
  /** The forecast's warnings, then the allocation's own. */
  warnings: string[];
}

export function describeObjective(objective: Objective): string {
  return objective.kind === 'minimum-variance'
    ? 'Global minimum variance'
    : `Minimum variance for ${objective.targetReturn}% a day, with cash`;
}
