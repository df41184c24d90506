import type { ParameterSummary } from '../../core/mcmc/diagnostics/summary.ts';
import { fixed, whole } from '../format.ts';
import { Table } from '../ui/Table.tsx';

const SAMPLED_COLUMNS = [
  { name: '95% interval', unit: 'from' },
  { unit: 'to' },
  { name: 'Standard', unit: 'deviation' },
  { name: 'Effective', unit: 'draws' },
  { name: 'Agreement', unit: 'R-hat' },
];

interface Props {
  rows: ParameterSummary[];
  digits: number;
  sampled: boolean;
  /** The names that have a trace, and the one that is drawn. */
  traced: string[];
  shown?: string;
  onShow: (name: string) => void;
}

/** Three figures of a typical estimate, and the same number of decimals all down the table. */
export function digitsFor(rows: ParameterSummary[]): number {
  const typical = rows.map(({ mean }) => Math.abs(mean)).sort((a, b) => a - b)[Math.floor(rows.length / 2)];
  return Math.min(Math.max(2 - Math.floor(Math.log10(typical || 1)), 3), 7);
}

export function ParameterTable({ rows, digits, sampled, traced, shown, onShow }: Props) {
  const columns = ['For', 'Estimate', ...(sampled ? SAMPLED_COLUMNS : [])];
  return (
    <Table columns={columns} scroll={{ label: 'Estimates', className: 'parameter-scroll' }}>
      {rows.map(({ name, mean, lower, upper, sd, ess, rhat }) => (
        <tr key={name}>
          <th scope="row">
            {traced.includes(name) ? (
              <button className="trace-link" aria-pressed={name === shown} onClick={() => onShow(name)}>
                {name}
              </button>
            ) : (
              name
            )}
          </th>
          <td>{fixed(mean, digits)}</td>
          {sampled && (
            <>
              <td>{fixed(lower, digits)}</td>
              <td>{fixed(upper, digits)}</td>
              <td>{fixed(sd, digits)}</td>
              <td>{ess === null ? '–' : whole(Math.floor(ess))}</td>
              <td>{fixed(rhat, 3)}</td>
            </>
          )}
        </tr>
      ))}
    </Table>
  );
}
