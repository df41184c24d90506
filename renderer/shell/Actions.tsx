import { useBusy, useSnapshot, useWorkspace } from '../state/context.ts';
import type { OpenPortfolio } from '../state/snapshot.ts';
import { Choice } from '../ui/Choice.tsx';

export function Actions({ portfolio }: { portfolio: OpenPortfolio }) {
  const { open, pickFiles, refresh, exportWeights } = useWorkspace();
  const portfolios = useSnapshot((snapshot) => snapshot.portfolios);
  const busy = useBusy();
  const nothingToExport = busy || !portfolio.weights;
  return (
    <>
      <Choice
        label="Portfolio"
        value={portfolio.name}
        options={portfolios.map(({ name }) => [name, name])}
        onChange={open}
        disabled={busy}
      />
      <button className="button" disabled={busy} onClick={pickFiles}>
        Import…
      </button>
      <button className="button" disabled={nothingToExport} onClick={() => exportWeights('xlsx')}>
        Export workbook
      </button>
      <button className="button" disabled={nothingToExport} onClick={() => exportWeights('csv')}>
        Export CSV
      </button>
      <button className="button primary" disabled={busy} onClick={refresh}>
        Refresh
      </button>
    </>
  );
}
