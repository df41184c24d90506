import type { NumberControl, Quantity } from './quantity.ts';

/** Plain data, which the window loads too. How each is solved is in optimise/solvers.ts, which it does not. */
interface ObjectiveDescriptor {
  label: string;
  /** In full, for a report. */
  describe: (target?: number) => string;
  /** Otherwise it is fully invested. */
  holdsCash: boolean;
  longOnly?: boolean;
  /** Then the uncertainty of the means counts in that of the weights. */
  usesMean?: boolean;
  /** In percent. It is stored under `field`, and its flag is named after the objective. */
  target?: Quantity & { field: string; help: string; initial: number; control: NumberControl };
}

const DESCRIPTORS = {
  'minimum-variance': {
    label: 'Minimum variance',
    describe: () => 'Global minimum variance',
    holdsCash: false,
  },
  'target-return': {
    label: 'Target return, with cash',
    describe: (target) => `Minimum variance for ${target}% a day, with cash`,
    holdsCash: true,
    usesMean: true,
    target: {
      field: 'targetReturn',
      help: 'least variance for this return a day, with cash',
      min: -100,
      max: 100,
      initial: 0.02,
      control: { label: 'Target', unit: '% a day', slide: [0, 0.2, 0.002] },
    },
  },
  'target-volatility': {
    label: 'Target volatility, with cash',
    describe: (target) => `Minimum variance scaled to a volatility of ${target}% a year, with cash`,
    holdsCash: true,
    target: {
      field: 'targetVolatility',
      help: 'scale with cash to this volatility a year',
      max: 1000,
      initial: 10,
      control: { label: 'Target', unit: '% a year', slide: [1, 40, 0.5] },
    },
  },
  'equal-risk': {
    label: 'Equal risk',
    describe: () => 'Equal risk contribution',
    holdsCash: false,
    longOnly: true,
  },
} as const satisfies Record<string, ObjectiveDescriptor>;

export type ObjectiveKind = keyof typeof DESCRIPTORS;
type TargetOf<D> = D extends { target: { field: infer F extends string } } ? Record<F, number> : unknown;

/** What the weights are chosen for. */
export type Objective<Kind extends ObjectiveKind = ObjectiveKind> = {
  [K in Kind]: { kind: K } & TargetOf<(typeof DESCRIPTORS)[K]>;
}[Kind];

export const OBJECTIVES: Record<ObjectiveKind, ObjectiveDescriptor> = DESCRIPTORS;
export const OBJECTIVE_KINDS = Object.keys(OBJECTIVES) as ObjectiveKind[];
export const DEFAULT_OBJECTIVE: Objective = { kind: 'minimum-variance' };

export function objectiveOf(kind: ObjectiveKind, value?: number): Objective {
  const { target } = OBJECTIVES[kind];
  return { kind, ...(target && { [target.field]: value ?? target.initial }) } as Objective;
}

export const targetOf = (objective: Objective) =>
  (objective as Record<string, unknown>)[OBJECTIVES[objective.kind].target?.field ?? ''] as
    number | undefined;

export const describeObjective = (objective: Objective) =>
  OBJECTIVES[objective.kind].describe(targetOf(objective));

export const holdsCash = ({ kind }: Objective) => OBJECTIVES[kind].holdsCash;
