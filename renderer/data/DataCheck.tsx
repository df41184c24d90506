import type { CheckReport, Input } from '../../core/desk/api.ts';
import { count } from '../format.ts';
import { useBusy, useWorkspace } from '../state/context.ts';
import { useCall } from '../state/use-call.ts';
import { Button } from '../ui/Button.tsx';
import { Panel } from '../ui/Panel.tsx';
import { Loaded } from '../ui/Placeholders.tsx';
import { inWindowWords } from './import-words.ts';
import { PriceForm } from './PriceForm.tsx';

interface Props {
  check: CheckReport;
  disabled: boolean;
  fix: (change: Input<'fix'>) => void;
}

function Findings({ check: { findings, applied }, disabled, fix }: Props) {
  if (findings.length + applied.length === 0) {
    return (
      <p className="muted">
        Nothing to report: no splits, wrong or stale prices, absurd values or calendar faults.
      </p>
    );
  }
  return (
    <ul className="data-list data-scroll" tabIndex={0} aria-label="Findings and fixes">
      {findings.map(({ kind, severity, message, fixes, assets: [asset], date, price }) => (
        <li key={message}>
          <span className={`data-tag ${severity}`}>{severity === 'warning' ? 'Warning' : 'Note'}</span>
          <div>
            <p>{inWindowWords(message)}</p>
            {fixes.map(({ id, description }) => (
              <Button key={id} className="fix" disabled={disabled} onClick={() => fix({ apply: [id] })}>
                {id.startsWith('confirm:') ? description : `Fix: ${description}`}
              </Button>
            ))}
            {date && price && (severity === 'warning' || kind === 'price') && (
              <PriceForm
                {...{ asset, date, price, disabled }}
                onSet={(typed) => fix({ prices: [{ asset, date, price: typed }] })}
              />
            )}
          </div>
        </li>
      ))}
      {applied.map(({ id, description }) => (
        <li key={id}>
          <span className="data-tag fixed">Fixed</span>
          <div>{description}</div>
          <Button aria-label={`Undo: ${description}`} disabled={disabled} onClick={() => fix({ undo: [id] })}>
            Undo
          </Button>
        </li>
      ))}
    </ul>
  );
}

export function DataCheck({ portfolio }: { portfolio: string }) {
  const { perform } = useWorkspace();
  const answer = useCall('check', { portfolio });
  const disabled = useBusy() || answer.busy;
  const fix = (change: Input<'fix'>) => void perform('Changing the data', 'fix', { ...change, portfolio });
  const findings = answer.data?.findings ?? [];
  const warnings = findings.filter(({ severity }) => severity === 'warning').length;
  // By name, since the call's own `clearCut` passes over a fix that was once undone.
  const clearCut = findings.flatMap((finding) => (finding.clearCut ? finding.fixes[0].id : []));
  return (
    <Panel
      title="Data check"
      note={answer.data && `${count(warnings, 'warning')}, ${count(findings.length - warnings, 'note')}`}
      controls={
        clearCut.length > 1 && (
          <Button disabled={disabled} onClick={() => fix({ apply: clearCut })}>
            Apply {clearCut.length} clear-cut fixes
          </Button>
        )
      }
    >
      <Loaded answer={answer}>{(check) => <Findings check={check} disabled={disabled} fix={fix} />}</Loaded>
    </Panel>
  );
}
