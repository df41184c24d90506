import { useState, type KeyboardEvent } from 'react';
import type { HistoryEntry } from '../../core/desk/api.ts';
import { fixed, signed, whole } from '../format.ts';
import { useModel } from '../state/use-model.ts';
import { Button } from '../ui/Button.tsx';
import { Panel } from '../ui/Panel.tsx';
import { Table } from '../ui/Table.tsx';
import { USUAL_DEVIATIONS } from './record.ts';

const PAGE = 100;

const COLUMNS = [
  'As of',
  { name: 'Model', className: 'words' },
  { name: 'Horizon', unit: 'days' },
  { name: 'Forecast risk', unit: '% volatility' },
  { name: 'Return', unit: '%' },
  { name: 'Size of move', unit: '× volatility' },
];

interface Props {
  entries: HistoryEntry[];
  selected: HistoryEntry;
  onSelect: (id: number) => void;
}

function step({ key, currentTarget: row }: KeyboardEvent<HTMLElement>): HTMLElement | null | undefined {
  if (key === 'ArrowDown') return row.nextElementSibling?.querySelector('button');
  return key === 'ArrowUp' ? row.previousElementSibling?.querySelector('button') : null;
}

interface RowProps {
  entry: HistoryEntry;
  selected: boolean;
  onSelect: () => void;
}

function Row({ entry, selected, onSelect }: RowProps) {
  const { asOf, model, converged, horizon, portfolioVolatility, outcome } = entry;
  const { label } = useModel(model);
  const score = outcome?.score ?? NaN;
  function move(event: KeyboardEvent<HTMLElement>) {
    const next = step(event);
    if (!next) return;
    event.preventDefault();
    next.focus();
    next.click();
  }
  return (
    <tr className={selected ? 'selected' : undefined} onClick={onSelect} onKeyDown={move}>
      <th scope="row">
        <button aria-pressed={selected} tabIndex={selected ? 0 : -1}>
          {asOf}
        </button>
      </th>
      <td className="words">
        {label} {converged === false && <span className="badge">Not converged</span>}
      </td>
      <td>{horizon}</td>
      <td>{fixed(portfolioVolatility, 2)}</td>
      {outcome ? (
        <>
          <td>{signed(outcome.portfolioReturn, 2)}</td>
          <td className={Math.abs(score) > USUAL_DEVIATIONS ? 'surprise' : undefined}>{signed(score, 1)}</td>
        </>
      ) : (
        <td className="muted" colSpan={2}>
          Not known yet
        </td>
      )}
    </tr>
  );
}

export function ForecastList({ entries, selected, onSelect }: Props) {
  const [shown, setShown] = useState(PAGE);
  return (
    <Panel title="Past forecasts" note="risk and return are over the horizon">
      <Table className="history-list" columns={COLUMNS}>
        {entries.slice(0, shown).map((entry) => (
          <Row
            key={entry.id}
            entry={entry}
            selected={entry === selected}
            onSelect={() => onSelect(entry.id)}
          />
        ))}
      </Table>
      {entries.length > shown && (
        <Button onClick={() => setShown(shown + PAGE)}>
          Show older ({whole(entries.length - shown)} more)
        </Button>
      )}
    </Panel>
  );
}
