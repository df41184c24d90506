import { useState } from 'react';
import type { AllocationSettings, Objective } from '../../core/portfolio/objective.ts';
import { useBusy, useWorkspace } from '../state/context.ts';
import { Choice } from '../ui/Choice.tsx';
import { DecimalField } from '../ui/DecimalField.tsx';

const OBJECTIVES: [Objective['kind'], string][] = [
  ['minimum-variance', 'Minimum variance'],
  ['target-return', 'Target return, with cash'],
];
const FIRST_TARGET = 0.02;

export function ObjectiveControls({ saved }: { saved: AllocationSettings }) {
  const { allocate } = useWorkspace();
  const busy = useBusy();
  // A choice that gave no weights is not saved, but stays in the controls to be corrected.
  const [draft, setDraft] = useState<{ over: AllocationSettings; settings: AllocationSettings }>();
  const settings = draft?.over === saved ? draft.settings : saved;
  const { objective = { kind: 'minimum-variance' }, riskFree = 0 } = settings;

  function change(changes: AllocationSettings) {
    const changed = { ...settings, ...changes };
    setDraft({ over: saved, settings: changed });
    void allocate(changed);
  }

  return (
    <>
      <Choice
        label="Objective"
        value={objective.kind}
        options={OBJECTIVES}
        disabled={busy}
        onChange={(kind) =>
          change({ objective: kind === 'target-return' ? { kind, targetReturn: FIRST_TARGET } : { kind } })
        }
      />
      {objective.kind === 'target-return' && (
        <div className="controls target-controls">
          <DecimalField
            label="Target"
            unit="% a day"
            value={objective.targetReturn}
            disabled={busy}
            onChange={(targetReturn) => change({ objective: { ...objective, targetReturn } })}
          />
          <DecimalField
            label="Cash earns"
            unit="% a year"
            value={riskFree}
            disabled={busy}
            onChange={(rate) => change({ riskFree: rate })}
          />
        </div>
      )}
    </>
  );
}
