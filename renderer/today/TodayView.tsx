import './today.css';
import { age, fixed, percent } from '../format.ts';
import type { OpenPortfolio } from '../state/snapshot.ts';
import { Figures } from '../ui/Figures.tsx';
import { NoForecast } from '../ui/NoForecast.tsx';
import { Panel } from '../ui/Panel.tsx';
import { Warnings } from '../ui/Warnings.tsx';
import { CorrelationMap } from './CorrelationMap.tsx';
import { WeightsTable } from './WeightsTable.tsx';

export function TodayView({ portfolio: { report, weights, simulated } }: { portfolio: OpenPortfolio }) {
  if (!report) return <NoForecast />;
  const { forecast } = report;
  const { warnings } = weights ?? forecast;
  return (
    <>
      <Warnings warnings={warnings} />
      <Figures
        figures={[
          { label: 'Data as of', value: forecast.asOf, unit: simulated ? undefined : age(forecast.asOf) },
          { label: 'Portfolio volatility', value: fixed(weights?.volatility ?? NaN, 3), unit: '% a day' },
          { label: 'Expected return', value: fixed(weights?.expectedReturn ?? NaN, 3), unit: '% a day' },
          { label: 'Gross exposure', value: percent(weights?.grossExposure ?? NaN, 1), unit: '% of capital' },
          { label: 'Cash', value: percent(weights?.cash ?? NaN, 1), unit: '% of capital' },
        ]}
      />
      <div className="today-columns">
        <Panel title="Weights">
          <WeightsTable forecast={forecast} weights={weights} />
        </Panel>
        <Panel
          title="Correlation"
          note={forecast.horizon === 1 ? 'next day' : `next ${forecast.horizon} days`}
        >
          <CorrelationMap forecast={forecast} />
        </Panel>
      </div>
    </>
  );
}
