import { useBusy, useSnapshot, useWorkspace } from '../state/context.ts';
import { PortfolioMenu } from './PortfolioMenu.tsx';
import { ThemeMenu } from './ThemeMenu.tsx';

export function Actions() {
  const { pickFiles, refresh } = useWorkspace();
  const hasData = useSnapshot(({ portfolio }) => Boolean(portfolio?.data.days));
  const busy = useBusy();
  return (
    <div className="actions">
      <PortfolioMenu />
      {hasData && (
        <>
          <button className="button" disabled={busy} onClick={pickFiles}>
            Import…
          </button>
          <button className="button primary" disabled={busy} onClick={refresh}>
            Refresh
          </button>
        </>
      )}
      <ThemeMenu />
    </div>
  );
}
