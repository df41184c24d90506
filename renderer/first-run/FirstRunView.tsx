import './first-run.css';
import { FileGuide } from '../data/FileGuide.tsx';
import { useBusy, useWorkspace } from '../state/context.ts';

export function FirstRunView() {
  const { pickFiles, openSample } = useWorkspace();
  const busy = useBusy();
  return (
    <section className="first-run">
      <div>
        <h2>Tomorrow’s risk, from today’s data</h2>
        <p className="muted">
          Import your market data to get a covariance forecast and minimum-variance weights.
        </p>
      </div>
      <div className="drop-zone">
        <h3>Drop both files here</h3>
        <FileGuide />
        <button className="button primary" disabled={busy} onClick={pickFiles}>
          Choose files…
        </button>
      </div>
      <div className="controls">
        <p className="muted">No data to hand? The sample is simulated, and is kept apart from your own.</p>
        <button className="button" disabled={busy} onClick={openSample}>
          Open the sample
        </button>
      </div>
    </section>
  );
}
