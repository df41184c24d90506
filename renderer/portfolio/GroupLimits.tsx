import type { WeightsReport } from '../../core/desk/api.ts';
import { sum } from '../../core/numerics/lists.ts';
import type { Constraints } from '../../core/portfolio/format/constraints.ts';
import { inPercent } from '../format.ts';
import { useCall } from '../state/use-call.ts';
import { Table } from '../ui/Table.tsx';
import { BoundCells } from './BoundCells.tsx';
import { withBounds, type Constrain } from './constraints.ts';

export interface LimitProps {
  portfolio: string;
  constraints: Constraints;
  weights: WeightsReport | null;
  constrain: Constrain;
}

export function GroupLimits({
  portfolio,
  constraints: { groupBounds = [] },
  weights,
  constrain,
}: LimitProps) {
  const { data: members = [], error } = useCall('groups', { portfolio });
  // A bound on a group that is gone stays in sight, so that it can be cleared.
  const groups = [...new Set([...members, ...groupBounds].map(({ group }) => group))];
  const weightOf = (asset: string) => weights?.weights[weights.assets.indexOf(asset)] ?? 0;
  const totalOf = (name: string) =>
    sum(members.filter(({ group }) => group === name).map(({ asset }) => weightOf(asset)));
  if (groups.length === 0) {
    return (
      <p className="setting-group muted small-print">
        {error ?? 'To limit a sector, name its assets as a group in Data.'}
      </p>
    );
  }
  return (
    <div className="setting-group">
      <Table
        className="input-table group-table"
        label="Group limits"
        columns={['Group', '%', 'Min %', 'Max %']}
      >
        {groups.map((name) => (
          <tr key={name}>
            <th scope="row">{name}</th>
            <td>{inPercent(weights && totalOf(name), 1)}</td>
            <BoundCells
              name={`group ${name}`}
              bounds={groupBounds.find(({ group }) => group === name)}
              onChange={(changes) =>
                constrain({ groupBounds: withBounds(groupBounds, 'group', name, changes) })
              }
            />
          </tr>
        ))}
      </Table>
    </div>
  );
}
