import { useState, type KeyboardEvent } from 'react';
import type { HistoryEntry } from '../../core/desk/api.ts';
import { fixed, signed, whole } from '../format.ts';
import { useModel } from '../state/use-model.ts';
import { Panel } from '../ui/Panel.tsx';
import { USUAL_DEVIATIONS } from './record.ts';

const PAGE = 100;

interface Props {
  entries: HistoryEntry[];
  selected: HistoryEntry;
  onSelect: (id: number) => void;
}

function step({ key, currentTarget: row }: KeyboardEvent<HTMLElement>): HTMLElement | null | undefined {
  if (key === 'ArrowDown') return row.nextElementSibling?.querySelector('button');
  return key === 'ArrowUp' ? row.previousElementSibling?.querySelector('button') : null;
}

function Row({
  entry,
  selected,
  onSelect,
}: {
  entry: HistoryEntry;
  selected: boolean;
  onSelect: () => void;
}) {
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
      <table className="table history-list">
        <thead>
          <tr>
            <th>As of</th>
            <th className="words">Model</th>
            <th>
              Horizon <small>days</small>
            </th>
            <th>
              Forecast risk <small>% volatility</small>
            </th>
            <th>
              Return <small>%</small>
            </th>
            <th>
              Size of move <small>× volatility</small>
            </th>
          </tr>
        </thead>
        <tbody>
          {entries.slice(0, shown).map((entry) => (
            <Row
              key={entry.id}
              entry={entry}
              selected={entry === selected}
              onSelect={() => onSelect(entry.id)}
            />
          ))}
        </tbody>
      </table>
      {entries.length > shown && (
        <button className="button" onClick={() => setShown(shown + PAGE)}>
          Show older ({whole(entries.length - shown)} more)
        </button>
      )}
    </Panel>
  );
}
