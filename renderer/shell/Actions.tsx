import { useSnapshot, useWorkspace } from '../state/context.ts';
import { JobButton } from '../ui/Button.tsx';
import { PortfolioMenu } from './PortfolioMenu.tsx';
import { ThemeMenu } from './ThemeMenu.tsx';

export function Actions() {
  const { pickFiles, refresh } = useWorkspace();
  const hasData = useSnapshot(({ portfolio }) => Boolean(portfolio?.data.days));
  return (
    <div className="actions">
      <PortfolioMenu />
      {hasData && (
        <>
          <JobButton onClick={pickFiles}>Import…</JobButton>
          <JobButton className="primary" onClick={refresh}>
            Refresh
          </JobButton>
        </>
      )}
      <ThemeMenu />
    </div>
  );
}
