import { useState } from 'react';
import type { OpenPortfolio } from '../state/snapshot.ts';
import { Choice } from '../ui/Choice.tsx';
import { NoForecast } from '../ui/NoForecast.tsx';
import { Warnings } from '../ui/Warnings.tsx';
import { PathPanel } from './PathPanel.tsx';

const RANGES: [string, string][] = [
  ['60', 'Last 60 days'],
  ['250', 'Last 250 days'],
  ['750', 'Last 750 days'],
  ['Infinity', 'Every day fitted'],
];

export function ForecastView({ portfolio: { report } }: { portfolio: OpenPortfolio }) {
  const [range, setRange] = useState('250');
  if (!report) return <NoForecast />;
  return (
    <>
      <Warnings warnings={report.forecast.warnings} />
      <Choice label="Period" value={range} options={RANGES} onChange={setRange} />
      <PathPanel report={report} measure="volatility" days={Number(range)} />
      <PathPanel report={report} measure="correlation" days={Number(range)} />
    </>
  );
}
