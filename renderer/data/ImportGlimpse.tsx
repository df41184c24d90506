import { Fragment, useMemo } from 'react';
import type { Glimpse } from '../../core/desk/api.ts';
import { Chart } from '../charts/Chart.tsx';
import { nthLine } from '../charts/series.ts';
import { fixed } from '../format.ts';
import { Panel } from '../ui/Panel.tsx';
import { Table } from '../ui/Table.tsx';

const FIGURES = [
  { key: 'prices', unit: 'price' },
  { key: 'returns', unit: 'return %' },
  { key: 'realizedVolatilities', unit: 'day’s vol. %' },
] as const;

export function ImportGlimpse({ glimpse }: { glimpse: Glimpse }) {
  const { assets, rows, dates, growth } = glimpse;
  const figures = FIGURES.filter(({ key }) => rows.some((row) => row[key].some((value) => value !== null)));
  const drawing = useMemo(
    () => ({
      labels: dates,
      series: assets.map((label, i) => ({ label, values: growth[i], ...nthLine(i) })),
      reference: 100,
    }),
    [assets, dates, growth],
  );
  return (
    <div className="import-glimpse">
      <Panel title="First rows" note="as read">
        <Table
          columns={['Date', ...assets.flatMap((name) => figures.map(({ unit }) => ({ name, unit })))]}
          scroll={{ label: 'First rows as read', className: 'data-scroll' }}
        >
          {rows.map((row) => (
            <tr key={row.date}>
              <th scope="row">{row.date}</th>
              {assets.map((asset, i) => (
                <Fragment key={asset}>
                  {figures.map(({ key }) => (
                    <td key={key}>{fixed(row[key][i], 2)}</td>
                  ))}
                </Fragment>
              ))}
            </tr>
          ))}
        </Table>
      </Panel>
      {dates.length > 1 && <Chart title="Growth of 100" note="as read" drawing={drawing} digits={1} />}
    </div>
  );
}
