import { useState } from 'react';
import type { BacktestReport } from '../../core/desk/api.ts';
import { count } from '../format.ts';
import { useWorkspace } from '../state/context.ts';
import { JobButton } from '../ui/Button.tsx';
import { Choice } from '../ui/Choice.tsx';
import { Panel } from '../ui/Panel.tsx';
import { Warnings } from '../ui/Warnings.tsx';
import { BacktestCharts } from './BacktestCharts.tsx';
import { RankingTable } from './RankingTable.tsx';

export function BacktestResults({ portfolio, report }: { portfolio: string; report: BacktestReport }) {
  const { exportBacktest } = useWorkspace();
  const { wholePeriod, periods, assets, horizon, reading, warnings } = report;
  const [chosen, setChosen] = useState('-1');
  const period = Math.min(Number(chosen), periods.length - 1);
  const spans = [wholePeriod, ...periods].map(
    ({ from, to }, n) => [String(n - 1), `${from} to ${to}`] as const,
  );
  const save = (format: string) => exportBacktest(portfolio, `backtest-${wholePeriod.to}.${format}`);
  return (
    <>
      <Warnings warnings={warnings} />
      <Panel
        title="Reading"
        note={`${count(wholePeriod.days, 'day')}, ${spans[0][1]}, ${count(assets.length, 'asset')}`}
        controls={
          <div className="controls">
            <JobButton onClick={() => save('xlsx')}>Save workbook</JobButton>
            <JobButton onClick={() => save('csv')}>Save table as CSV</JobButton>
          </div>
        }
      >
        <p className="backtest-reading">{reading}</p>
      </Panel>
      <Panel
        title="Ranking"
        note={`by log score: how well each model foresaw the next ${horizon > 1 ? `${horizon} days'` : "day's"} returns`}
        controls={
          periods.length > 0 && (
            <Choice label="Period" value={String(period)} options={spans} onChange={setChosen} />
          )
        }
      >
        <RankingTable report={report} period={period} />
      </Panel>
      <BacktestCharts key={[...spans[0], ...report.ranking].join()} report={report} />
    </>
  );
}
