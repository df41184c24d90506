import './backtest.css';
import { useBusy } from '../state/context.ts';
import type { OpenPortfolio } from '../state/snapshot.ts';
import { useCall } from '../state/use-call.ts';
import { Busy, Empty, Loaded } from '../ui/Placeholders.tsx';
import { BacktestResults } from './BacktestResults.tsx';
import { BacktestSetup } from './BacktestSetup.tsx';

function NoBacktest() {
  const keeps = 'Each day is kept as it finishes, so you can cancel and go on later.';
  return useBusy() ? (
    <Busy label="Working">
      <p>{keeps}</p>
    </Busy>
  ) : (
    <Empty title="There is no backtest yet">
      <p>
        A backtest forecasts each past day from the days before it alone, and scores the models against what
        happened. {keeps}
      </p>
    </Empty>
  );
}

export function BacktestView({ portfolio }: { portfolio: OpenPortfolio }) {
  const latest = useCall('latestBacktest', { portfolio: portfolio.name });
  if (portfolio.data.days === 0) return <Empty title="Import data to backtest on" />;
  return (
    <Loaded answer={latest}>
      {(report) => (
        <>
          <BacktestSetup portfolio={portfolio} last={report} />
          {report ? <BacktestResults portfolio={portfolio.name} report={report} /> : <NoBacktest />}
        </>
      )}
    </Loaded>
  );
}
