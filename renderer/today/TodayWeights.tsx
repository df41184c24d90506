import type { HistoryEntry, WeightsReport } from '../../core/desk/api.ts';
import type { Forecast } from '../../core/forecast/forecast.ts';
import { holdsCash } from '../../core/portfolio/format/objectives.ts';
import { fixed, signed } from '../format.ts';
import { useModel } from '../state/use-model.ts';
import { WeightTable } from '../ui/WeightTable.tsx';

interface Props {
  forecast: Forecast;
  weights: WeightsReport | null;
  previous?: HistoryEntry;
}

export function TodayWeights({ forecast, weights, previous }: Props) {
  const { assets, mean, horizon, volatility, convergence, base } = forecast;
  const baseLabel = useModel(base?.model).label;
  return (
    <WeightTable
      scroll={{ label: 'Assets', className: 'scroll' }}
      assets={weights?.assets ?? assets}
      described={assets.length}
      weights={weights?.weights ?? []}
      cash={weights && holdsCash(weights.objective) ? weights.cash : undefined}
      columns={[
        { name: 'Mean', unit: '% a day', figure: (i) => fixed(mean[i] / horizon, 3) },
        { name: 'Volatility', unit: '% next day', figure: (i) => fixed(volatility[i].value, 2) },
        convergence && {
          name: '95% interval',
          unit: '% next day',
          muted: true,
          figure: (i) => `${fixed(volatility[i].lower, 2)} to ${fixed(volatility[i].upper, 2)}`,
        },
        base && {
          name: baseLabel,
          unit: 'alone, %',
          muted: true,
          figure: (i) => fixed(base.volatility[i].value, 2),
        },
        previous && {
          name: 'Change',
          unit: `points since ${previous.asOf}`,
          figure: (i) =>
            signed(volatility[i].value - previous.volatility[previous.assets.indexOf(assets[i])], 2),
        },
      ]}
    />
  );
}
