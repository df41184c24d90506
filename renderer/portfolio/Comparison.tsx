import type { WeightsReport } from '../../core/desk/api.ts';
import { sum } from '../../core/numerics/lists.ts';
import type { Risk } from '../../core/portfolio/allocation.ts';
import { count, fixed, signed } from '../format.ts';
import { Table } from '../ui/Table.tsx';

function figuresOf({ annualVolatility, expectedReturn, tail }: Risk, weights: number[], cash: number) {
  const gross = sum(weights.map(Math.abs));
  const losses = [tail[0].valueAtRisk, tail[1].valueAtRisk, tail[1].expectedShortfall];
  return [annualVolatility, expectedReturn, ...losses, 100 * gross, 100 * cash];
}

/** The risk of what is held against that of what is proposed. */
export function Comparison({ report }: { report: WeightsReport }) {
  const { risk, weights, cash, current, horizon } = report;
  const loss = `% in ${count(horizon, 'day')}`;
  const columns = [
    { name: 'Volatility', unit: '% a year', digits: 2 },
    { name: 'Expected return', unit: '% a day', digits: 3 },
    { name: '95% value at risk', unit: loss, digits: 2 },
    { name: '99% value at risk', unit: loss, digits: 2 },
    { name: '99% shortfall', unit: loss, digits: 2 },
    { name: 'Gross', unit: '%', digits: 1 },
    { name: 'Cash', unit: '%', digits: 1 },
  ];
  const proposed = figuresOf(risk, weights, cash);
  const outside = current?.outside.map(({ weight }) => weight) ?? [];
  const held = current && figuresOf(current.risk, [...current.weights, ...outside], current.cash);
  const change = held && proposed.map((figure, k) => figure - held[k]);
  const row = (name: string, figures: number[], write = fixed) => (
    <tr className={figures === proposed ? 'proposed' : undefined}>
      <th scope="row">{name}</th>
      {figures.map((figure, k) => (
        <td key={k}>{write(figure, columns[k].digits)}</td>
      ))}
    </tr>
  );
  return (
    <Table columns={['Portfolio', ...columns]}>
      {held && row('Current', held)}
      {row('Proposed', proposed)}
      {change && row('Change', change, signed)}
    </Table>
  );
}
