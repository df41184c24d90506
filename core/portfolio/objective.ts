import * as z from 'zod';

/** What the weights are chosen for. */
export const objectiveSchema = z.discriminatedUnion('kind', [
  /** Fully invested. */
  z.strictObject({ kind: z.literal('minimum-variance') }),
  /** The least variance that earns `targetReturn`, in percent a day, with the rest in cash. */
  z.strictObject({ kind: z.literal('target-return'), targetReturn: z.number().min(-100).max(100) }),
  /** The minimum-variance mix, scaled with cash to `targetVolatility`, in percent a year. */
  z.strictObject({ kind: z.literal('target-volatility'), targetVolatility: z.number().positive().max(1000) }),
  /** Fully invested, with each asset carrying the same share of the risk. */
  z.strictObject({ kind: z.literal('equal-risk') }),
]);

export type Objective = z.output<typeof objectiveSchema>;

export function describeObjective(objective: Objective): string {
  switch (objective.kind) {
    case 'minimum-variance':
      return 'Global minimum variance';
    case 'target-return':
      return `Minimum variance for ${objective.targetReturn}% a day, with cash`;
    case 'target-volatility':
      return `Minimum variance scaled to a volatility of ${objective.targetVolatility}% a year, with cash`;
    case 'equal-risk':
      return 'Equal risk contribution';
  }
}

/** The other objectives are fully invested. */
export const holdsCash = ({ kind }: Objective) => kind === 'target-return' || kind === 'target-volatility';
