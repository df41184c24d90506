import { useState } from 'react';
import type { ImportEntry } from '../../core/desk/api.ts';
import { listed } from '../../core/format.ts';
import { count, localTime } from '../format.ts';
import { useBusy, useWorkspace } from '../state/context.ts';
import { useCall } from '../state/use-call.ts';
import { Button } from '../ui/Button.tsx';
import { Panel } from '../ui/Panel.tsx';
import { Loaded } from '../ui/Placeholders.tsx';
import { fileName } from './import-words.ts';

const NAMED_FILES = 3;

function Entry({ entry: { createdAt, files, addedDays, revisedValues, renamed } }: { entry: ImportEntry }) {
  const names = renamed
    ? [`${renamed.from} continued as ${renamed.to}`]
    : files.map(({ file }) => fileName(file));
  return (
    <div>
      <p title={names.join(', ')}>{listed(names, NAMED_FILES)}</p>
      <p className="muted">
        {localTime(createdAt)}
        {!renamed && ` · ${count(addedDays, 'new day')}`}
        {revisedValues > 0 && ` · ${count(revisedValues, 'value')} revised`}
      </p>
    </div>
  );
}

export function ImportHistory({ portfolio }: { portfolio: string }) {
  const { perform } = useWorkspace();
  const answer = useCall('imports', { portfolio });
  const disabled = useBusy() || answer.busy;
  // An undo cannot be redone without the files, so it asks first.
  const [asking, setAsking] = useState<number>();

  function undo(id: number) {
    setAsking(undefined);
    void perform('Undoing the import', 'undoImport', { portfolio, id });
  }

  return (
    <Panel title="Imports" note="undone newest first">
      <Loaded answer={answer}>
        {(entries) =>
          entries.length === 0 ? (
            <p className="muted">No imports are on record.</p>
          ) : (
            <ul className="data-list data-scroll" tabIndex={0} aria-label="Past imports">
              {entries.map((entry, k) => (
                <li key={entry.id}>
                  <Entry entry={entry} />
                  {k === 0 && entry.undoable && (
                    <Button
                      disabled={disabled}
                      onClick={() => setAsking(asking === entry.id ? undefined : entry.id)}
                    >
                      {asking === entry.id ? 'Keep it' : 'Undo import…'}
                    </Button>
                  )}
                  {k === 0 && asking === entry.id && (
                    <div className="controls undo-question">
                      <p role="status">The data goes back to before this import. Past forecasts stay.</p>
                      <Button disabled={disabled} onClick={() => undo(entry.id)}>
                        Undo this import
                      </Button>
                    </div>
                  )}
                </li>
              ))}
            </ul>
          )
        }
      </Loaded>
    </Panel>
  );
}
