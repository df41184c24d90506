import {
  DEFAULT_OBJECTIVE,
  holdsCash,
  OBJECTIVE_KINDS,
  objectiveOf,
  OBJECTIVES,
  targetOf,
  type Objective,
} from '../../core/portfolio/format/objectives.ts';
import type { AllocationSettings } from '../../core/portfolio/settings.ts';
import { fixed } from '../format.ts';
import { Choice } from '../ui/Choice.tsx';
import { NumberRow, shownRange } from './NumberInput.tsx';
import type { Propose } from './proposer.ts';
import { SliderRow } from './SliderRow.tsx';

interface Props {
  settings: AllocationSettings;
  /** What cash earns in the weights shown, in percent a year. */
  rate?: number;
  propose: Propose;
}

export function ObjectivePanel({ settings, rate, propose }: Props) {
  const { objective = DEFAULT_OBJECTIVE, riskFree } = settings;
  const { target } = OBJECTIVES[objective.kind];
  const choose = (objective: Objective, moving?: boolean) => propose({ ...settings, objective }, moving);
  return (
    <div className="setting-group">
      <Choice
        label="Objective"
        value={objective.kind}
        options={OBJECTIVE_KINDS.map((kind) => [kind, OBJECTIVES[kind].label])}
        onChange={(kind) => choose(objectiveOf(kind))}
      />
      {target && (
        <SliderRow
          key={objective.kind}
          {...target.control}
          {...shownRange(target)}
          required
          value={targetOf(objective)}
          onChange={(value, moving) => choose(objectiveOf(objective.kind, value), moving)}
        />
      )}
      {holdsCash(objective) && (
        <NumberRow
          label="Cash earns"
          unit="% a year"
          min={-100}
          max={1000}
          placeholder={fixed(rate, 2)}
          value={riskFree}
          onChange={(riskFree) => propose({ ...settings, riskFree })}
        />
      )}
    </div>
  );
}
