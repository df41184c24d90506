import { useMemo, useState } from 'react';
import type { ForecastReport } from '../../core/desk/api.ts';
import { Chart } from '../charts/Chart.tsx';
import { lastMonths } from '../charts/range.ts';
import { pathDrawing } from '../forecast/drawings.ts';
import { useModel } from '../state/use-model.ts';
import { Choice } from '../ui/Choice.tsx';

/** The last year of one asset's volatility, to see whether tomorrow's is high or low. */
export function RecentVolatility({ report: { portfolio, forecast, detail } }: { report: ForecastReport }) {
  const [chosen, setChosen] = useState('');
  const { assets, model, asOf, convergence } = forecast;
  const { label } = useModel(model);
  const asset = assets.includes(chosen) ? chosen : assets[0];
  const paths = detail?.paths;
  const drawing = useMemo(() => {
    const path = paths?.volatility.find(({ name }) => name === asset);
    return paths && path && pathDrawing(paths.dates, path, 'volatility', convergence !== null);
  }, [paths, asset, convergence]);
  if (!paths || !drawing) return null;
  const doubt = convergence?.converged === false ? ' The fit has not converged.' : '';
  return (
    <Chart
      title={`Volatility of ${asset}`}
      note="% a day"
      caption={`${portfolio}: ${label}, as of ${asOf}.${doubt}`}
      drawing={drawing}
      range={lastMonths(paths.dates, 12)}
      controls={
        <Choice
          label="Asset"
          value={asset}
          options={assets.map((name) => [name, name])}
          onChange={setChosen}
        />
      }
    />
  );
}
