import type { WeightsReport } from '../../core/desk/api.ts';
import { sum } from '../../core/numerics/lists.ts';
import type { Risk } from '../../core/portfolio/allocation.ts';
import { count, fixed, signed } from '../format.ts';

function figuresOf({ annualVolatility, expectedReturn, tail }: Risk, weights: number[], cash: number) {
  const gross = sum(weights.map(Math.abs));
  const losses = [tail[0].valueAtRisk, tail[1].valueAtRisk, tail[1].expectedShortfall];
  return [annualVolatility, expectedReturn, ...losses, 100 * gross, 100 * cash];
}

/** The risk of what is held against that of what is proposed. */
export function Comparison({
  weights: { risk, weights, cash, current, horizon },
}: {
  weights: WeightsReport;
}) {
  const loss = `% in ${count(horizon, 'day')}`;
  const columns: [string, string, number][] = [
    ['Volatility', '% a year', 2],
    ['Expected return', '% a day', 3],
    ['95% value at risk', loss, 2],
    ['99% value at risk', loss, 2],
    ['99% shortfall', loss, 2],
    ['Gross', '%', 1],
    ['Cash', '%', 1],
  ];
  const proposed = figuresOf(risk, weights, cash);
  const outside = current?.outside.map(({ weight }) => weight) ?? [];
  const held = current && figuresOf(current.risk, [...current.weights, ...outside], current.cash);
  const row = (name: string, figures: number[], write = fixed) => (
    <tr className={figures === proposed ? 'proposed' : undefined}>
      <th scope="row">{name}</th>
      {figures.map((figure, k) => (
        <td key={k}>{write(figure, columns[k][2])}</td>
      ))}
    </tr>
  );
  return (
    <table className="table">
      <thead>
        <tr>
          <th>Portfolio</th>
          {columns.map(([name, unit]) => (
            <th key={name}>
              {name} <small>{unit}</small>
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {held && row('Current', held)}
        {row('Proposed', proposed)}
        {held &&
          row(
            'Change',
            proposed.map((figure, k) => figure - held[k]),
            signed,
          )}
      </tbody>
    </table>
  );
}
