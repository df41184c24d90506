import { useMemo, useState } from 'react';
import type { ForecastReport } from '../../core/desk/api.ts';
import { Choice } from '../ui/Choice.tsx';
import { Panel } from '../ui/Panel.tsx';
import { ChartKey, PathChart } from './PathChart.tsx';
import { pointsOf, positionOf } from './points.ts';

const MEASURES = {
  volatility: { title: 'Volatility', note: '% a day', unit: '%', subject: 'Asset' },
  correlation: { title: 'Correlation', note: undefined, unit: '', subject: 'Pair' },
};

interface Props {
  report: ForecastReport;
  measure: keyof typeof MEASURES;
  days: number;
}

/** One asset's or pair's estimated past, ending in its forecast. */
export function PathPanel({ report: { forecast, detail }, measure, days }: Props) {
  const { title, note, unit, subject } = MEASURES[measure];
  const [chosen, setChosen] = useState('');
  const names = detail?.paths?.[measure].map(({ name }) => name) ?? [];
  const index = Math.max(0, names.indexOf(chosen));
  const points = useMemo(() => {
    const band = detail?.paths?.[measure][index];
    if (!band || !detail.paths) return undefined;
    const next = detail.daysAhead[0][measure][positionOf(band.name, measure, forecast.assets)];
    return pointsOf(detail.paths.dates, band, next, days);
  }, [forecast, detail, measure, index, days]);

  if (!points) {
    return (
      <Panel title={title}>
        <p className="muted">This forecast has no history to draw.</p>
      </Panel>
    );
  }
  const controls = (
    <>
      <ChartKey />
      <Choice
        label={subject}
        value={names[index]}
        options={names.map((name) => [name, name])}
        onChange={setChosen}
      />
    </>
  );
  return (
    <Panel title={title} note={note} controls={controls}>
      <PathChart title={`${title} of ${names[index]}`} points={points} unit={unit} />
    </Panel>
  );
}
