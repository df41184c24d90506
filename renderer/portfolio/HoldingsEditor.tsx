import { useRef, useState } from 'react';
import type { Holding, Holdings } from '../../core/import/reading.ts';
import { sum } from '../../core/numerics/lists.ts';
import { WEIGHT } from '../../core/portfolio/format/constraints.ts';
import { inPercent, messageOf } from '../format.ts';
import { useWorkspace } from '../state/context.ts';
import { Banner } from '../ui/Banner.tsx';
import { Button } from '../ui/Button.tsx';
import { Panel } from '../ui/Panel.tsx';
import { Table } from '../ui/Table.tsx';
import { NumberInput, NumberRow, shownRange } from './NumberInput.tsx';

const COLUMNS = [
  ['weight', 'Weight %', shownRange(WEIGHT)],
  ['shares', 'Shares', {}],
  ['value', 'Value', {}],
  ['price', 'Price', { min: 1e-9 }],
] as const;

interface Props {
  portfolio: string;
  assets: string[];
  stored: Holdings;
  onClose: () => void;
}

/** A price alone is kept as no shares at that price, so that a purchase can be counted in shares. */
function positionOf(row: Holding): Holding[] {
  if ((row.weight ?? row.shares ?? row.value) !== undefined) return [row];
  return row.price === undefined ? [] : [{ ...row, shares: 0 }];
}

export function HoldingsEditor({ portfolio, assets, stored, onClose }: Props) {
  const { host, reload } = useWorkspace();
  const fields = useRef<HTMLDivElement>(null);
  const names = [...new Set([...assets, ...stored.positions.map(({ asset }) => asset)])];
  const [{ positions, cash }, setHoldings] = useState(stored);
  const [fault, setFault] = useState<string | null>(null);
  const rows = names.map((asset): Holding => positions.find((held) => held.asset === asset) ?? { asset });
  const change = (changed: Holding) =>
    setHoldings({ cash, positions: rows.map((row) => (row.asset === changed.asset ? changed : row)) });
  const total = sum(rows.map(({ weight = 0 }) => weight));

  async function save() {
    const refused = fields.current?.querySelector<HTMLElement>('[aria-invalid="true"]');
    if (refused) return refused.focus();
    try {
      await host.call('saveHoldings', { portfolio, holdings: { positions: rows.flatMap(positionOf), cash } });
      onClose();
      await reload();
    } catch (error) {
      setFault(messageOf(error));
    }
  }

  const controls = (
    <div className="controls">
      <Button onClick={() => setHoldings({ positions: [] })}>Clear all</Button>
      <Button autoFocus onClick={onClose}>
        Discard changes
      </Button>
      <Button className="primary" onClick={() => void save()}>
        Save holdings
      </Button>
    </div>
  );
  return (
    <Panel title="Holdings" controls={controls}>
      {fault && <Banner tone="error">{fault}</Banner>}
      <p className="muted">
        One figure a position is enough. It counts by its shares where a price is known, or else by its value,
        or else by its weight. You can also drop a holdings file on the window.
      </p>
      <div ref={fields} className="stack">
        <Table className="input-table" columns={['Asset', ...COLUMNS.map(([, name]) => name)]}>
          {rows.map((row) => (
            <tr key={row.asset}>
              <th scope="row">{row.asset}</th>
              {COLUMNS.map(([key, name, limits]) => (
                <td key={key}>
                  <NumberInput
                    wide
                    label={`${name} of ${row.asset}`}
                    {...limits}
                    value={row[key]}
                    onChange={(value) => change({ ...row, [key]: value })}
                  />
                </td>
              ))}
            </tr>
          ))}
        </Table>
        <div className="controls">
          <NumberRow
            label="Cash"
            unit="in money"
            wide
            value={cash}
            onChange={(cash) => setHoldings({ positions, cash })}
          />
          {total !== 0 && <span className="muted">The weights add up to {inPercent(total)}%.</span>}
        </div>
      </div>
    </Panel>
  );
}
