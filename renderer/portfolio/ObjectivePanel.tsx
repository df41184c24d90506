import type { Objective } from '../../core/portfolio/objective.ts';
import type { AllocationSettings } from '../../core/portfolio/settings.ts';
import { fixed } from '../format.ts';
import { Choice } from '../ui/Choice.tsx';
import { NumberRow } from './NumberInput.tsx';
import type { Propose } from './proposer.ts';
import { SliderRow } from './SliderRow.tsx';

const OBJECTIVES: [Objective['kind'], string][] = [
  ['minimum-variance', 'Minimum variance'],
  ['target-return', 'Target return, with cash'],
  ['target-volatility', 'Target volatility, with cash'],
  ['equal-risk', 'Equal risk'],
];

function firstOf(kind: Objective['kind']): Objective {
  if (kind === 'target-return') return { kind, targetReturn: 0.02 };
  return kind === 'target-volatility' ? { kind, targetVolatility: 10 } : { kind };
}

interface Props {
  settings: AllocationSettings;
  /** What cash earns in the weights shown, in percent a year. */
  rate?: number;
  propose: Propose;
}

export function ObjectivePanel({ settings, rate, propose }: Props) {
  const { objective = firstOf('minimum-variance'), riskFree } = settings;
  const aim = (objective: Objective, moving?: boolean) => propose({ ...settings, objective }, moving);
  return (
    <div className="setting-group">
      <Choice
        label="Objective"
        value={objective.kind}
        options={OBJECTIVES}
        onChange={(kind) => aim(firstOf(kind))}
      />
      {objective.kind === 'target-volatility' && (
        <SliderRow
          label="Target"
          unit="% a year"
          required
          min={0.01}
          max={1000}
          slide={[1, 40, 0.5]}
          value={objective.targetVolatility}
          onChange={(target, moving) => aim({ ...objective, targetVolatility: target! }, moving)}
        />
      )}
      {objective.kind === 'target-return' && (
        <SliderRow
          label="Target"
          unit="% a day"
          required
          min={-100}
          max={100}
          slide={[0, 0.2, 0.002]}
          value={objective.targetReturn}
          onChange={(target, moving) => aim({ ...objective, targetReturn: target! }, moving)}
        />
      )}
      {(objective.kind === 'target-return' || objective.kind === 'target-volatility') && (
        <NumberRow
          label="Cash earns"
          unit="% a year"
          min={-100}
          max={1000}
          placeholder={fixed(rate ?? NaN, 2)}
          value={riskFree}
          onChange={(riskFree) => propose({ ...settings, riskFree })}
        />
      )}
    </div>
  );
}
