import { useState } from 'react';
import type { Objective } from '../../core/portfolio/objective.ts';
import type { AllocationSettings } from '../../core/portfolio/settings.ts';
import { useBusy, useWorkspace } from '../state/context.ts';
import { Choice } from '../ui/Choice.tsx';
import { DecimalField } from '../ui/DecimalField.tsx';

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

export function ObjectiveControls({ saved, rate }: { saved: AllocationSettings; rate?: number }) {
  const { allocate } = useWorkspace();
  const busy = useBusy();
  // A choice that gave no weights is not saved, but stays in the controls to be corrected.
  const [draft, setDraft] = useState<{ over: AllocationSettings; settings: AllocationSettings }>();
  const settings = draft?.over === saved ? draft.settings : saved;
  const { objective = { kind: 'minimum-variance' }, riskFree = rate ?? 0 } = settings;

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
        onChange={(kind) => change({ objective: firstOf(kind) })}
      />
      {objective.kind === 'target-volatility' && (
        <div className="controls target-controls">
          <DecimalField
            label="Target"
            unit="% a year"
            value={objective.targetVolatility}
            disabled={busy}
            onChange={(targetVolatility) => change({ objective: { ...objective, targetVolatility } })}
          />
        </div>
      )}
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
            onChange={(constant) => change({ riskFree: constant })}
          />
        </div>
      )}
    </>
  );
}
