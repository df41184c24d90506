import './history.css';
import { useState } from 'react';
import type { HistoryEntry } from '../../core/desk/api.ts';
import { count, fixed, whole } from '../format.ts';
import type { OpenPortfolio } from '../state/snapshot.ts';
import { useCall } from '../state/use-call.ts';
import { Figures } from '../ui/Figures.tsx';
import { NoForecast } from '../ui/NoForecast.tsx';
import { Loaded } from '../ui/Placeholders.tsx';
import { ForecastList } from './ForecastList.tsx';
import { PastWeights } from './PastWeights.tsx';
import { trackRecord, USUAL_DEVIATIONS } from './record.ts';

const EVERY_FORECAST = 1_000_000;
/** With fewer, chance alone often moves the ratio by a quarter. */
const ENOUGH_DAYS = 30;

function History({ entries }: { entries: HistoryEntry[] }) {
  const [chosen, setChosen] = useState<number>();
  const selected = entries.find(({ id }) => id === chosen) ?? entries[0];
  const { days, riskRatio, surprises } = trackRecord(entries);
  return (
    <>
      <Figures
        figures={[
          {
            label: 'Forecasts',
            value: whole(entries.length),
            note: `Since ${entries[entries.length - 1].asOf}`,
          },
          {
            label: 'Days with an outcome',
            value: whole(days),
            note: 'Each counts once, by its latest forecast',
          },
          {
            label: 'Realized over forecast risk',
            value: fixed(riskRatio, 2),
            unit: days > 0 ? '×' : undefined,
            note:
              days < ENOUGH_DAYS ? 'Too few days to judge: run a backtest' : 'Above 1, risk was understated',
          },
          {
            label: `Moves beyond ${USUAL_DEVIATIONS} × volatility`,
            value: days > 0 ? whole(surprises) : '–',
            unit: days > 0 ? `of ${count(days, 'day')}` : undefined,
            note: 'Expect about 1 in 20',
          },
        ]}
      />
      <div className="history-columns">
        <ForecastList entries={entries} selected={selected} onSelect={setChosen} />
        <PastWeights entry={selected} />
      </div>
    </>
  );
}

export function HistoryView({ portfolio }: { portfolio: OpenPortfolio }) {
  const history = useCall('history', { portfolio: portfolio.name, limit: EVERY_FORECAST });
  return (
    <Loaded answer={history}>
      {(entries) => (entries.length > 0 ? <History entries={entries} /> : <NoForecast />)}
    </Loaded>
  );
}
