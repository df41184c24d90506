import { useMemo, useState } from 'react';
import type { ForecastReport } from '../../core/desk/api.ts';
import { Chart } from '../charts/Chart.tsx';
import { lastMonths } from '../charts/range.ts';
import { useCaption } from '../charts/use-caption.ts';
import { pathDrawing } from '../forecast/drawings.ts';
import { Choice } from '../ui/Choice.tsx';

/** The last year of one asset's volatility, to see whether tomorrow's is high or low. */
export function RecentVolatility({ report: { portfolio, forecast, detail } }: { report: ForecastReport }) {
  const [chosen, setChosen] = useState('');
  const { assets, convergence } = forecast;
  const caption = useCaption(portfolio, forecast);
  const asset = assets.includes(chosen) ? chosen : assets[0];
  const paths = detail?.paths;
  const drawing = useMemo(() => {
    const path = paths?.volatility.find(({ name }) => name === asset);
    return paths && path && pathDrawing(paths.dates, path, 'volatility', convergence !== null);
  }, [paths, asset, convergence]);
  if (!paths || !drawing) return null;
  return (
    <Chart
      title={`Volatility of ${asset}`}
      note="% a day"
      caption={caption}
      drawing={drawing}
      range={lastMonths(paths.dates, 12)}
      controls={<Choice label="Asset" value={asset} options={assets} onChange={setChosen} />}
    />
  );
}
