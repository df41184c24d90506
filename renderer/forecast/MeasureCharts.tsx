import { useMemo } from 'react';
import type { Forecast, ForecastDetail } from '../../core/forecast/forecast.ts';
import { Chart } from '../charts/Chart.tsx';
import type { Zoom } from '../charts/series.ts';
import { Panel } from '../ui/Panel.tsx';
import { fanDrawing, pathDrawing, type Measure } from './drawings.ts';
import { positionOf } from './points.ts';

const TITLES = { volatility: 'Volatility', correlation: 'Correlation' };

interface Props extends Zoom {
  forecast: Forecast;
  detail: ForecastDetail;
  measure: Measure;
  /** Of the asset or pair. */
  name: string;
  caption: string;
}

/** One asset's or pair's estimated past, and beside it the fan of its forecast. */
export function MeasureCharts({ forecast, detail, measure, name, caption, ...zoom }: Props) {
  const { paths, daysAhead } = detail;
  const sampled = forecast.convergence !== null;
  const index = positionOf(name, measure, forecast.assets);
  const past = useMemo(() => {
    const path = paths?.[measure].find((band) => band.name === name);
    return paths && path && pathDrawing(paths.dates, path, measure, sampled);
  }, [paths, measure, name, sampled]);
  const fan = useMemo(
    () => fanDrawing(daysAhead, measure, index, sampled),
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
              ? 'This pair has no estimated path, as when its correlation is fixed at zero.'
              : 'This model keeps no history to draw.'}
          </p>
        </Panel>
      )}
      <Chart title={`${TITLES[measure]} ahead`} note={note} caption={`${name}. ${caption}`} drawing={fan} />
    </>
  );
}
