import { useId } from 'react';
import { whole } from '../format.ts';
import { useForecastChoices } from '../model/use-forecast-choices.ts';
import type { OpenPortfolio } from '../state/snapshot.ts';
import { useCall } from '../state/use-call.ts';
import { Banner } from '../ui/Banner.tsx';
import { Button } from '../ui/Button.tsx';
import { Panel } from '../ui/Panel.tsx';
import { Loaded } from '../ui/Placeholders.tsx';
import { Table } from '../ui/Table.tsx';
import { toggled } from '../ui/toggled.ts';
import { CoverageAxis, CoverageKey, CoverageStrip } from './CoverageStrip.tsx';
import { GroupsField } from './GroupsField.tsx';
import { RenameAsset } from './RenameAsset.tsx';

const columnsOver = (dates: string[]) => [
  'Asset',
  { name: 'Groups', unit: 'e.g. Tech; US', className: 'words' },
  { name: 'Returns', unit: 'days' },
  { name: 'Realized', unit: 'days' },
  { name: 'Ranges', unit: 'days' },
  {
    name: (
      <>
        Coverage <CoverageAxis dates={dates} />
      </>
    ),
    className: 'words coverage',
  },
];

export function AssetsPanel({ portfolio }: { portfolio: OpenPortfolio }) {
  const { name, data, report } = portfolio;
  const suggestions = useId();
  const map = useCall('coverageMap', { portfolio: name });
  const groups = useCall('groups', { portfolio: name });
  const [{ assets: listed }, choose] = useForecastChoices(portfolio);
  const chosen = listed?.filter((asset) => data.assets.includes(asset)) ?? data.assets;
  const gone = listed?.filter((asset) => !data.assets.includes(asset)) ?? [];
  const coverage = new Map(data.coverage.map((entry) => [entry.asset, entry]));

  function toggle(asset: string) {
    const next = toggled(chosen, asset);
    choose({ assets: next.length === data.assets.length ? undefined : next });
  }

  return (
    <Panel
      title="Assets"
      note={`${chosen.length} of ${data.assets.length} ticked for the forecast`}
      controls={
        <div className="controls">
          <CoverageKey />
          <Button disabled={!listed} onClick={() => choose({ assets: undefined })}>
            Use all
          </Button>
        </div>
      }
    >
      {report && String(report.forecast.assets) !== String(chosen) && (
        <Banner tone="info">The last forecast has other assets. Refresh to use those ticked.</Banner>
      )}
      {gone.length > 0 && (
        <Banner tone="warning">
          The choice includes {gone.join(', ')}, with no data any more. Change a tick, or press Use all.
        </Banner>
      )}
      {groups.error !== null && <Banner tone="error">{groups.error}</Banner>}
      <Loaded answer={map}>
        {({ assets, dates, days }) => (
          <Table className="assets-table" columns={columnsOver(dates)}>
            {assets.map((asset, i) => (
              <tr key={asset}>
                <th scope="row">
                  <label title={asset}>
                    <input
                      type="checkbox"
                      checked={chosen.includes(asset)}
                      disabled={chosen.length === 1 && chosen[0] === asset}
                      onChange={() => toggle(asset)}
                    />
                    {asset}
                  </label>
                </th>
                <td>
                  {groups.data && (
                    <GroupsField
                      portfolio={name}
                      asset={asset}
                      groups={groups.data.flatMap((entry) => (entry.asset === asset ? entry.group : []))}
                      suggestions={suggestions}
                    />
                  )}
                </td>
                <td>{whole(coverage.get(asset)?.returns ?? 0)}</td>
                <td>{whole(coverage.get(asset)?.realizedVariances ?? 0)}</td>
                <td>{whole(coverage.get(asset)?.ranges ?? 0)}</td>
                <td>
                  <CoverageStrip days={days[i]} />
                </td>
              </tr>
            ))}
          </Table>
        )}
      </Loaded>
      {data.assets.length > 0 && <RenameAsset portfolio={name} assets={data.assets} />}
      <datalist id={suggestions}>
        {[...new Set(groups.data?.map(({ group }) => group))].map((group) => (
          <option key={group} value={group} />
        ))}
      </datalist>
    </Panel>
  );
}
