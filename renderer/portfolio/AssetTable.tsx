import type { WeightsReport } from '../../core/desk/api.ts';
import type { WeightUncertainty } from '../../core/portfolio/allocation.ts';
import type { Constraints } from '../../core/portfolio/format/constraints.ts';
import { inPercent } from '../format.ts';
import { Table } from '../ui/Table.tsx';
import { toggled } from '../ui/toggled.ts';
import { BoundCells } from './BoundCells.tsx';
import { withBounds, type Constrain } from './constraints.ts';

interface Props {
  /** With those that the forecast leaves out, which bounds can keep. */
  assets: string[];
  weights: WeightsReport | null;
  sampled: boolean;
  uncertainty: WeightUncertainty[] | null;
  constraints: Constraints;
  constrain: Constrain;
}

/** The proposed weight as a bar from zero, and the current one as a tick. */
function Bar({ weight, held, low, high }: { weight: number; held?: number; low: number; high: number }) {
  const share = (value: number) => `${(100 * value) / (high - low)}%`;
  return (
    <div className="proposal-bar">
      <i
        className={weight < 0 ? 'short' : undefined}
        style={{ left: share(Math.min(0, weight) - low), width: share(Math.abs(weight)) }}
      />
      {held !== undefined && <b style={{ left: share(held - low) }} />}
    </div>
  );
}

/** Each asset's weight and share of the risk, beside its own limits. */
export function AssetTable({ assets, weights, sampled, uncertainty, constraints, constrain }: Props) {
  const { assetBounds = [], excluded = [] } = constraints;
  const current = weights?.current;
  const all = [...(weights?.weights ?? []), ...(current?.weights ?? [])];
  const scale = { low: Math.min(0, ...all), high: Math.max(0.01, ...all) };
  const columns = [
    'Asset',
    current && { name: 'Current', unit: '%' },
    { name: 'Proposed', unit: '%' },
    { className: 'bar-column' },
    sampled && { name: '95% interval', unit: '%', className: 'interval-column' },
    current && { name: 'Risk share', unit: 'current, %' },
    { name: 'Risk share', unit: 'proposed, %' },
    { name: 'Min', unit: '%' },
    { name: 'Max', unit: '%' },
    'Exclude',
  ];
  const unlimited = (name: string, held: number | undefined, proposed: number | undefined) => (
    <tr key={name}>
      <th scope="row">{name}</th>
      {current && <td className="muted">{inPercent(held)}</td>}
      <td className="proposed">{inPercent(proposed)}</td>
      <td colSpan={5 + Number(sampled) + Number(Boolean(current))} />
    </tr>
  );
  const places = new Map(weights?.assets.map((asset, i) => [asset, i]));
  const outside = new Map(current?.outside.map(({ asset, weight }) => [asset, weight]));
  const figures = (asset: string, i: number) => (
    <>
      {current && <td className="muted">{inPercent(current.weights[i] ?? outside.get(asset) ?? 0)}</td>}
      <td className="proposed">{inPercent(weights ? (weights.rounded.weights[i] ?? 0) : undefined)}</td>
      <td>
        {weights && i >= 0 && <Bar weight={weights.weights[i]} held={current?.weights[i]} {...scale} />}
      </td>
      {sampled && (
        <td className="muted">
          {uncertainty?.[i]
            ? `${inPercent(uncertainty[i].lower, 1)} to ${inPercent(uncertainty[i].upper, 1)}`
            : '–'}
        </td>
      )}
      {current && <td className="muted">{inPercent(current.risk.shares[i], 1)}</td>}
      <td>{inPercent(weights?.risk.shares[i], 1)}</td>
    </>
  );
  return (
    <Table className="input-table" columns={columns}>
      {assets.map((asset) => (
        <tr key={asset}>
          <th scope="row">{weights && !places.has(asset) ? `${asset} (no forecast)` : asset}</th>
          {figures(asset, places.get(asset) ?? -1)}
          <BoundCells
            name={asset}
            bounds={assetBounds.find((bounds) => bounds.asset === asset)}
            disabled={excluded.includes(asset)}
            onChange={(changes) =>
              constrain({ assetBounds: withBounds(assetBounds, 'asset', asset, changes) })
            }
          />
          <td>
            <input
              type="checkbox"
              aria-label={`Exclude ${asset}`}
              checked={excluded.includes(asset)}
              onChange={() => constrain({ excluded: toggled(excluded, asset) })}
            />
          </td>
        </tr>
      ))}
      {[...outside].map(
        ([asset, weight]) => !assets.includes(asset) && unlimited(`${asset} (no forecast)`, weight, 0),
      )}
      {unlimited('Cash', current?.cash, weights?.rounded.cash)}
    </Table>
  );
}
