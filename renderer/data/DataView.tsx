import './data.css';
import { whole } from '../format.ts';
import { useBusy, useWorkspace } from '../state/context.ts';
import type { OpenPortfolio } from '../state/snapshot.ts';
import { Figures } from '../ui/Figures.tsx';
import { Panel } from '../ui/Panel.tsx';
import { FileGuide } from './FileGuide.tsx';

export function DataView({ portfolio: { data, simulated } }: { portfolio: OpenPortfolio }) {
  const { pickFiles, openSample } = useWorkspace();
  const busy = useBusy();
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
        <Panel title="Coverage">
          <table className="table">
            <thead>
              <tr>
                <th>Asset</th>
                <th>
                  Returns <small>days</small>
                </th>
                <th>
                  Realized variances <small>days</small>
                </th>
              </tr>
            </thead>
            <tbody>
              {data.coverage.map(({ asset, returns, realizedVariances }) => (
                <tr key={asset}>
                  <th scope="row">{asset}</th>
                  <td>{whole(returns)}</td>
                  <td>{whole(realizedVariances)}</td>
                </tr>
              ))}
            </tbody>
          </table>
        </Panel>
        <Panel title="Add data">
          <p>
            Drop the files anywhere in this window.{' '}
            {simulated
              ? 'They go to your own portfolio, never into the sample.'
              : 'New days are added, and the forecast follows.'}
          </p>
          <FileGuide />
          <div className="field">
            <button className="button" disabled={busy} onClick={pickFiles}>
              Choose files…
            </button>
            {!simulated && (
              <button className="button" disabled={busy} onClick={openSample}>
                Open the sample
              </button>
            )}
          </div>
        </Panel>
      </div>
    </>
  );
}
