import type { HistoryEntry, WeightsReport } from '../../core/desk/api.ts';
import type { Forecast } from '../../core/forecast/forecast.ts';
import { holdsCash } from '../../core/portfolio/format/objectives.ts';
import { fixed, inPercent, signed } from '../format.ts';
import { useModel } from '../state/use-model.ts';
import { WeightBar } from '../ui/WeightBar.tsx';

interface Props {
  forecast: Forecast;
  weights: WeightsReport | null;
  previous?: HistoryEntry;
}

export function WeightsTable({ forecast, weights, previous }: Props) {
  const withCash = weights && holdsCash(weights.objective);
  const withIntervals = forecast.convergence !== null;
  const { base } = forecast;
  const baseLabel = useModel(base?.model).label;
  const all = weights?.weights ?? [];
  return (
    <div className="scroll" tabIndex={0} role="group" aria-label="Assets">
      <table className="table">
        <thead>
          <tr>
            <th>Asset</th>
            <th>
              Weight <small>% of capital</small>
            </th>
            <td />
            <th>
              Mean <small>% a day</small>
            </th>
            <th>
              Volatility <small>% next day</small>
            </th>
            {withIntervals && (
              <th>
                95% interval <small>% next day</small>
              </th>
            )}
            {base && (
              <th>
                {baseLabel} <small>alone, %</small>
              </th>
            )}
            {previous && (
              <th>
                Change <small>points since {previous.asOf}</small>
              </th>
            )}
          </tr>
        </thead>
        <tbody>
          {forecast.assets.map((asset, i) => {
            const { value, lower, upper } = forecast.volatility[i];
            return (
              <tr key={asset}>
                <th scope="row">{asset}</th>
                <td className="weight">{inPercent(all[i])}</td>
                <WeightBar weight={all[i]} all={all} />
                <td>{fixed(forecast.mean[i] / forecast.horizon, 3)}</td>
                <td>{fixed(value, 2)}</td>
                {withIntervals && (
                  <td className="muted">
                    {fixed(lower, 2)} to {fixed(upper, 2)}
                  </td>
                )}
                {base && <td className="muted">{fixed(base.volatility[i].value, 2)}</td>}
                {previous && (
                  <td>{signed(value - previous.volatility[previous.assets.indexOf(asset)], 2)}</td>
                )}
              </tr>
            );
          })}
          {withCash && (
            <tr>
              <th scope="row">Cash</th>
              <td className="weight">{inPercent(weights.cash)}</td>
              <td colSpan={3 + Number(withIntervals) + Number(Boolean(base)) + Number(Boolean(previous))} />
            </tr>
          )}
        </tbody>
      </table>
    </div>
  );
}
