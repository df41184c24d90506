import './data.css';
import { whole } from '../format.ts';
import { useSnapshot, useWorkspace } from '../state/context.ts';
import type { OpenPortfolio } from '../state/snapshot.ts';
import { Button } from '../ui/Button.tsx';
import { Figures } from '../ui/Figures.tsx';
import { Panel } from '../ui/Panel.tsx';
import { AssetsPanel } from './AssetsPanel.tsx';
import { DataCheck } from './DataCheck.tsx';
import { DataSettingsPanel } from './DataSettingsPanel.tsx';
import { FileGuide } from './FileGuide.tsx';
import { ImportHistory } from './ImportHistory.tsx';
import { ImportPreview } from './ImportPreview.tsx';
import { RoutinePanel } from './RoutinePanel.tsx';

function AddData({ simulated }: { simulated: boolean }) {
  const { pickFiles, pickFolder } = useWorkspace();
  return (
    <Panel title="Add data">
      <div className="data-drop">
        <p>
          Drop files anywhere in this window. You see how they are read before anything is stored.
          {simulated && ' They go to your own portfolio, never into the sample.'}
        </p>
        <div className="field">
          <Button onClick={pickFiles}>Choose files…</Button>
          <Button onClick={pickFolder}>Choose a folder…</Button>
        </div>
      </div>
      <FileGuide />
    </Panel>
  );
}

export function DataView({ portfolio }: { portfolio: OpenPortfolio }) {
  const { name, data, simulated } = portfolio;
  const pending = useSnapshot((snapshot) => snapshot.pendingImport);
  if (pending)
    return <ImportPreview key={pending.files.map(({ handle }) => handle).join()} pending={pending} />;
  return (
    <>
      <Figures
        figures={[
          { label: 'Assets', value: whole(data.assets.length) },
          { label: 'History', value: whole(data.days), unit: 'days' },
          { label: 'First day', value: data.firstDate ?? '–' },
          { label: 'Last day', value: data.lastDate ?? '–' },
        ]}
      />
      <div className="data-columns">
        <div>
          <DataCheck portfolio={name} />
          <AssetsPanel portfolio={portfolio} />
        </div>
        <div>
          <AddData simulated={simulated} />
          <DataSettingsPanel portfolio={portfolio} />
          {!simulated && <RoutinePanel portfolio={name} />}
          <ImportHistory portfolio={name} />
        </div>
      </div>
    </>
  );
}
