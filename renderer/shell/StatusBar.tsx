import { ProgressBar } from 'react-aria-components';
import { inPercent } from '../format.ts';
import { useModel } from '../state/use-model.ts';
import { useSnapshot } from '../state/context.ts';
import type { Activity } from '../state/snapshot.ts';
import { timeWords } from '../state/time-left.ts';
import { Button } from '../ui/Button.tsx';

const STARTS = { cold: 'Full fit', warm: 'Warm start', cached: 'Stored forecast' };

function ActivityBar({ label, done, cancel, ...time }: Activity) {
  return (
    <>
      <ProgressBar aria-label={label} value={done} maxValue={1} isIndeterminate={done === undefined}>
        {done === undefined ? `${label}…` : `${label} ${inPercent(done, 0)}%`}
        <div className="track">
          <div style={{ width: `${100 * (done ?? 0)}%` }} />
        </div>
        {done !== undefined && <span className="time-left">{timeWords(time)}</span>}
      </ProgressBar>
      {cancel && <Button onClick={cancel}>Cancel</Button>}
    </>
  );
}

export function StatusBar() {
  const activity = useSnapshot((snapshot) => snapshot.activity);
  const portfolio = useSnapshot((snapshot) => snapshot.portfolio);
  const report = portfolio?.report;
  const { label } = useModel(report?.forecast.model);
  const convergence = report?.forecast.convergence;
  const facts = report && [
    label,
    STARTS[report.start],
    `as of ${report.forecast.asOf}`,
    convergence?.converged && 'converged',
  ];
  return (
    <footer className="status-bar">
      {portfolio?.simulated && <span className="badge">Simulated data</span>}
      {convergence?.converged === false && (
        <span className="badge" title={convergence.message}>
          Not converged
        </span>
      )}
      <p title={report?.startReason}>
        {facts?.filter(Boolean).join(' · ') ?? 'Your data stays on this computer.'}
      </p>
      {activity && <ActivityBar {...activity} />}
    </footer>
  );
}
