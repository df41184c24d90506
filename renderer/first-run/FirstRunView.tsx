import './first-run.css';
import { FileGuide } from '../data/FileGuide.tsx';
import { useSnapshot, useWorkspace } from '../state/context.ts';
import { JobButton } from '../ui/Button.tsx';

export function FirstRunView() {
  const { pickFiles, pickFolder, openSample } = useWorkspace();
  const name = useSnapshot(({ portfolio }) => portfolio?.name);
  return (
    <section className="first-run">
      <div>
        <h2>{name === undefined ? 'Tomorrow’s risk, from today’s data' : `“${name}” has no data yet`}</h2>
        <p className="muted">
          Import your market data to get a covariance forecast and minimum-variance weights.
        </p>
      </div>
      <div className="drop-zone">
        <h3>Drop your files here</h3>
        <FileGuide />
        <div className="controls">
          <JobButton className="primary" onClick={pickFiles}>
            Choose files…
          </JobButton>
          <JobButton onClick={pickFolder}>Choose a folder…</JobButton>
        </div>
        <p className="muted">You see what was recognised before anything is stored.</p>
      </div>
      <div className="controls">
        <p className="muted">No data to hand? The sample is simulated, and is kept apart from your own.</p>
        <JobButton onClick={openSample}>Open the sample</JobButton>
      </div>
    </section>
  );
}
