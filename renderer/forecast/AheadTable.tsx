import type { DayAhead } from '../../core/forecast/forecast.ts';
import { count, fixed } from '../format.ts';
import { Panel } from '../ui/Panel.tsx';
import { Table } from '../ui/Table.tsx';

const DAYS = [1, 5, 10, 21];

interface Props {
  daysAhead: DayAhead[];
  asset: number;
  /** Null with a single asset. */
  pair: number | null;
  sampled: boolean;
}

/** The fans in figures. Each is of that day alone, not of all the days up to it. */
export function AheadTable({ daysAhead, asset, pair, sampled }: Props) {
  const hasPair = pair !== null && daysAhead[0]?.correlation.length > 0;
  const columns = ['Ahead', 'Volatility, %', sampled && '95% band', hasPair && 'Correlation'];
  return (
    <Panel title="Forecast for a single day">
      <Table className="ahead-table" columns={columns}>
        {DAYS.filter((day) => day <= daysAhead.length).map((day) => {
          const { volatility, correlation } = daysAhead[day - 1];
          const { value, lower, upper } = volatility[asset];
          return (
            <tr key={day}>
              <th scope="row">{count(day, 'day')}</th>
              <td>{fixed(value, 2)}</td>
              {sampled && <td className="muted">{`${fixed(lower, 2)} to ${fixed(upper, 2)}`}</td>}
              {hasPair && <td>{fixed(correlation[pair].value, 2)}</td>}
            </tr>
          );
        })}
      </Table>
    </Panel>
  );
}
