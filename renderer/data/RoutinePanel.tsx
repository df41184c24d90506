import type { RoutinePath } from '../../host/protocol.ts';
import { useWorkspace } from '../state/context.ts';
import { useCall } from '../state/use-call.ts';
import { Button } from '../ui/Button.tsx';
import { Panel } from '../ui/Panel.tsx';

const PATHS: [RoutinePath, string][] = [
  ['folder', 'Watched folder'],
  ['exportPath', 'Export path'],
];

export function RoutinePanel({ portfolio }: { portfolio: string }) {
  const { host, fail } = useWorkspace();
  const { data, error, retry } = useCall('routine', { portfolio });
  const save = (changes: object) => host.call('saveRoutine', { portfolio, ...changes }).then(retry);

  async function choose(which: RoutinePath) {
    const picked = await host.pickRoutinePath?.(which);
    if (picked) await save({ [which]: picked.handle });
  }

  return (
    <Panel title="Unattended refresh">
      {error && <p role="alert">{error}</p>}
      {data &&
        PATHS.map(([which, label]) => (
          <div key={which} className="routine-path" role="group" aria-label={label}>
            <p>
              <span className="muted">{label}:</span> {data[which] ?? 'none'}
            </p>
            {host.pickRoutinePath && (
              <div className="field">
                <Button onClick={() => choose(which).catch(fail)}>Choose…</Button>
                {data[which] && <Button onClick={() => save({ forget: [which] }).catch(fail)}>Forget</Button>}
              </div>
            )}
          </div>
        ))}
      <p className="muted">
        {host.pickRoutinePath ? (
          'While the app is open, new files in the folder are imported, the forecast is refreshed and the export is rewritten.'
        ) : (
          <>
            In a browser, the command line sets these: <code>mrsv settings --watch FOLDER --export FILE</code>
            . The desktop app or <code>mrsv refresh</code> does the work.
          </>
        )}
      </p>
    </Panel>
  );
}
