import { useEffect, useId, useRef, useState, type SyntheticEvent } from 'react';
import { count, messageOf } from '../format.ts';
import { useSnapshot, useWorkspace } from '../state/context.ts';
import type { Snapshot } from '../state/snapshot.ts';
import { Button } from '../ui/Button.tsx';

const VERBS = { create: 'Create', rename: 'Rename', delete: 'Delete' };

function Question({ kind }: { kind: NonNullable<Snapshot['dialog']> }) {
  const { ask, createPortfolio, renamePortfolio, deletePortfolio } = useWorkspace();
  const current = useSnapshot((snapshot) => snapshot.portfolio);
  // The open portfolio changes before the dialog closes.
  const [portfolio] = useState(current);
  const [name, setName] = useState(kind === 'rename' ? (portfolio?.name ?? '') : '');
  const [error, setError] = useState<string | null>(null);
  const [working, setWorking] = useState(false);
  const dialog = useRef<HTMLDialogElement>(null);
  const title = useId();
  const close = () => dialog.current?.close();

  useEffect(() => {
    if (dialog.current?.open === false) dialog.current.showModal();
  }, []);

  function submit(event: SyntheticEvent) {
    event.preventDefault();
    setWorking(true);
    const act = { create: createPortfolio, rename: renamePortfolio, delete: deletePortfolio }[kind];
    act(name).then(close, (reason: unknown) => {
      setError(messageOf(reason));
      setWorking(false);
    });
  }

  return (
    <dialog ref={dialog} className="dialog" aria-labelledby={title} onClose={() => ask(null)}>
      <form onSubmit={submit}>
        <h2 id={title}>{kind === 'create' ? 'New portfolio' : `${VERBS[kind]} “${portfolio?.name}”`}</h2>
        {kind === 'delete' ? (
          <p>
            This removes its {count(portfolio?.data.days ?? 0, 'day')} of data, its settings, forecasts and
            backtests, and cannot be undone. Your own files are not touched.
          </p>
        ) : (
          <label>
            <span className="muted">Name</span>
            <input
              className="input"
              value={name}
              maxLength={200}
              aria-invalid={error !== null}
              onFocus={(event) => event.target.select()}
              onChange={(event) => {
                setName(event.target.value);
                setError(null);
              }}
            />
          </label>
        )}
        {error && (
          <p className="field-error" role="alert">
            {error}
          </p>
        )}
        <div className="actions">
          <Button type="button" onClick={close}>
            Cancel
          </Button>
          <Button
            className={kind === 'delete' ? 'danger' : 'primary'}
            disabled={working || (kind !== 'delete' && !name.trim())}
          >
            {VERBS[kind]}
          </Button>
        </div>
      </form>
    </dialog>
  );
}

export function PortfolioDialog() {
  const kind = useSnapshot((snapshot) => snapshot.dialog);
  return kind && <Question key={kind} kind={kind} />;
}
