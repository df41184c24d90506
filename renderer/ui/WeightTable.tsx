import './ui.css';
import type { ComponentProps } from 'react';
import { inPercent } from '../format.ts';
import { Table, type Column } from './Table.tsx';

interface FigureColumn extends Column {
  /** By the asset's position. */
  figure: (i: number) => string;
  muted?: boolean;
}

interface Props extends Pick<ComponentProps<typeof Table>, 'scroll'> {
  assets: string[];
  weights: number[];
  /** How many of the assets the columns have figures for, if not all. */
  described?: number;
  /** Left out, there is no row for it. */
  cash?: number;
  columns: (FigureColumn | null | undefined)[];
}

/** A table cell with one weight's bar. */
function WeightBar({ weight, lowest, highest }: Record<'weight' | 'lowest' | 'highest', number>) {
  const span = highest - lowest || 1;
  const share = (length: number) => `${(100 * length) / span}%`;
  return (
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
  );
}

/** Each asset's weight as a figure and a bar, and then the columns that apply. */
export function WeightTable({ assets, weights, described = Infinity, cash, columns, scroll }: Props) {
  const [lowest, highest] = [Math.min(0, ...weights), Math.max(0, ...weights)];
  const shown = columns.flatMap((column) => column ?? []);
  return (
    <Table columns={['Asset', { name: 'Weight', unit: '% of capital' }, {}, ...shown]} scroll={scroll}>
      {assets.map((asset, i) => (
        <tr key={asset}>
          <th scope="row">{asset}</th>
          <td className="weight">{inPercent(weights[i])}</td>
          <WeightBar weight={weights[i]} {...{ lowest, highest }} />
          {shown.map(({ figure, muted }, k) => (
            <td key={k} className={muted ? 'muted' : undefined}>
              {i < described ? figure(i) : '–'}
            </td>
          ))}
        </tr>
      ))}
      {cash !== undefined && (
        <tr>
          <th scope="row">Cash</th>
          <td className="weight">{inPercent(cash)}</td>
          <td colSpan={1 + shown.length} />
        </tr>
      )}
    </Table>
  );
}
