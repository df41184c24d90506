import { useMemo } from 'react';
import type { Forecast, ForecastDetail } from '../../core/forecast/forecast.ts';
import { correlationOf, pairAt } from '../../core/numerics/pairs.ts';
import { Chart } from '../charts/Chart.tsx';
import type { Zoom } from '../charts/series.ts';
import { fixed } from '../format.ts';
import { Panel } from '../ui/Panel.tsx';
import { fanDrawing, pathDrawing, type Measure } from './drawings.ts';

const TITLES = { volatility: 'Volatility', correlation: 'Correlation' };

interface Props extends Zoom {
  forecast: Forecast;
  detail: ForecastDetail;
  measure: Measure;
  /** Of the asset or pair. */
  name: string;
  index: number;
  caption: string;
}

/** One asset's or pair's estimated past, and beside it the fan of its forecast. */
export function MeasureCharts({ forecast, detail, measure, name, index, caption, ...zoom }: Props) {
  const { paths, daysAhead } = detail;
  const sampled = forecast.convergence !== null;
  const past = useMemo(() => {
    const path = paths?.[measure].find((band) => band.name === name);
    return paths && path && pathDrawing(paths.dates, path, measure, sampled);
  }, [paths, measure, name, sampled]);
  const fan = useMemo(
    () => (daysAhead[0]?.[measure][index] ? fanDrawing(daysAhead, measure, index, sampled) : null),
    [daysAhead, measure, index, sampled],
  );
  const title = `${TITLES[measure]} of ${name}`;
  const note = measure === 'volatility' ? '% a day' : undefined;
  return (
    <>
      {past ? (
        <Chart {...{ title, note, caption }} drawing={past} {...zoom} />
      ) : (
        <Panel title={title}>
          <p className="muted">
            {paths && measure === 'correlation'
              ? 'This pair has no estimated path: its correlation is fixed at zero, or the model draws only some pairs.'
              : 'This model keeps no history to draw.'}
          </p>
        </Panel>
      )}
      {fan ? (
        <Chart title={`${TITLES[measure]} ahead`} note={note} caption={`${name}. ${caption}`} drawing={fan} />
      ) : (
        <Panel title={`${TITLES[measure]} ahead`}>
          {measure === 'correlation' && (
            <p>
              <strong>{fixed(correlationOf(forecast.covariance, pairAt(index)), 2)}</strong> over the next{' '}
              {forecast.horizon > 1 ? `${forecast.horizon} days` : 'day'}
            </p>
          )}
          <p className="muted">With this many assets, the forecast does not keep it day by day.</p>
        </Panel>
      )}
    </>
  );
}
