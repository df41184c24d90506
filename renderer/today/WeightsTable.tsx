import type { WeightsReport } from '../../core/desk/api.ts';
import type { Forecast } from '../../core/models/forecast.ts';
import { fixed, percent } from '../format.ts';

function WeightCells({ weight, all }: { weight: number; all: number[] }) {
  const lowest = Math.min(0, ...all);
  const span = Math.max(0, ...all) - lowest || 1;
  const share = (length: number) => `${(100 * length) / span}%`;
  return (
    <>
      <td className="weight">{percent(weight)}</td>
      <td className="bar-cell">
        {Number.isFinite(weight) && (
          <svg aria-hidden>
            <rect
              x={share(Math.min(0, weight) - lowest)}
              width={share(Math.abs(weight))}
              height="100%"
              fill={weight < 0 ? 'var(--chart-negative)' : 'var(--chart-positive)'}
            />
            <line x1={share(-lowest)} x2={share(-lowest)} y1={-7} y2={20} stroke="var(--line-strong)" />
          </svg>
        )}
      </td>
    </>
  );
}

export function WeightsTable({ forecast, weights }: { forecast: Forecast; weights: WeightsReport | null }) {
  const withCash = weights && ['target-return', 'target-volatility'].includes(weights.objective.kind);
  const all = weights?.weights ?? [];
  return (
    <div className="scroll">
      <table className="table">
        <thead>
          <tr>
            <th>Asset</th>
            <th>
              Weight <small>% of capital</small>
            </th>
            <td />
            <th>
              Volatility <small>% next day</small>
            </th>
            <th>
              95% interval <small>% next day</small>
            </th>
            <th>
              Expected return <small>% a day</small>
            </th>
          </tr>
        </thead>
        <tbody>
          {forecast.assets.map((asset, i) => {
            const { value, lower, upper } = forecast.volatility[i];
            return (
              <tr key={asset}>
                <th scope="row">{asset}</th>
                <WeightCells weight={weights?.weights[i] ?? NaN} all={all} />
                <td>{fixed(value, 2)}</td>
                <td className="muted">
                  {fixed(lower, 2)} to {fixed(upper, 2)}
                </td>
                <td>{fixed(forecast.mean[i] / forecast.horizon, 3)}</td>
              </tr>
            );
          })}
          {withCash && (
            <tr>
              <th scope="row">Cash</th>
              <td className="weight">{percent(weights.cash)}</td>
              <td colSpan={4} />
            </tr>
          )}
        </tbody>
      </table>
    </div>
  );
}
