import { useState } from 'react';
import type { BacktestReport } from '../../core/desk/api.ts';
import { count } from '../format.ts';
import { useBusy, useWorkspace } from '../state/context.ts';
import { Choice } from '../ui/Choice.tsx';
import { Panel } from '../ui/Panel.tsx';
import { Warnings } from '../ui/Warnings.tsx';
import { BacktestCharts } from './BacktestCharts.tsx';
import { RankingTable } from './RankingTable.tsx';

function ExportButtons({ portfolio, lastDay }: { portfolio: string; lastDay: string }) {
  const { run, host, notify } = useWorkspace();
  const busy = useBusy();
  const save = (format: string) =>
    run('Exporting', async () => {
      const saved = await host.save(`backtest-${lastDay}.${format}`, (path) =>
        host.call('exportBacktest', { portfolio, path }),
      );
      if (saved) notify({ tone: 'info', text: `Exported ${saved}.` });
    });
  return Object.entries({ xlsx: 'Save workbook', csv: 'Save table as CSV' }).map(([format, words]) => (
    <button key={format} className="button" disabled={busy} onClick={() => void save(format)}>
      {words}
    </button>
  ));
}

export function BacktestResults({ portfolio, report }: { portfolio: string; report: BacktestReport }) {
  const { wholePeriod, periods, assets, reading, warnings } = report;
  const [chosen, setChosen] = useState('-1');
  const period = Math.min(Number(chosen), periods.length - 1);
  const spans = [wholePeriod, ...periods].map(
    ({ from, to }, n) => [String(n - 1), `${from} to ${to}`] as const,
  );
  return (
    <>
      <Warnings warnings={warnings} />
      <Panel
        title="Reading"
        note={`${count(wholePeriod.days, 'day')}, ${spans[0][1]}, ${count(assets.length, 'asset')}`}
        controls={
          <div className="controls">
            <ExportButtons portfolio={portfolio} lastDay={wholePeriod.to} />
          </div>
        }
      >
        <p className="backtest-reading">{reading}</p>
      </Panel>
      <Panel
        title="Ranking"
        note="by log score: how well each model foresaw the next day's returns"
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
