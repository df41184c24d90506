import { useState } from 'react';
import type { Groups } from '../../core/desk/weighing/holdings.ts';
import type { ForecastSettings } from '../../core/desk/settings/settings.ts';
import { Button } from '../ui/Button.tsx';
import { Choice } from '../ui/Choice.tsx';
import { Panel } from '../ui/Panel.tsx';
import { toggled } from '../ui/toggled.ts';

interface Props {
  assets: string[];
  groups: Groups;
  chosen: ForecastSettings;
  onChange: (changes: ForecastSettings) => void;
}

function ZeroPairs({ assets, chosen: { zeroPairs = [] }, onChange }: Props) {
  const [[first, second], setPair] = useState(['', '']);
  const isNew = !zeroPairs.some((pair) => pair.includes(first) && pair.includes(second));
  const options = [['', 'Choose…'] as const, ...assets];
  return (
    <>
      <div className="controls">
        <Choice label="Between" value={first} options={options} onChange={(one) => setPair([one, second])} />
        <Choice label="and" value={second} options={options} onChange={(other) => setPair([first, other])} />
        <Button
          disabled={!first || !second || first === second || !isNew}
          onClick={() => onChange({ zeroPairs: [...zeroPairs, [first, second]] })}
        >
          Fix at zero
        </Button>
      </div>
      {zeroPairs.length > 0 && (
        <div className="field">
          {zeroPairs.map((pair, k) => (
            <Button
              key={k}
              aria-label={`Free ${pair.join(' and ')}`}
              onClick={() => onChange({ zeroPairs: zeroPairs.filter((other) => other !== pair) })}
            >
              {pair.join(' and ')} <span className="muted">×</span>
            </Button>
          ))}
        </div>
      )}
    </>
  );
}

function membersOf(groups: Groups): Map<string, string[]> {
  const members = new Map<string, string[]>();
  for (const { asset, group } of groups) members.set(group, [...(members.get(group) ?? []), asset]);
  return members;
}

function IndependentGroups({ assets, groups, chosen: { independentGroups = [] }, onChange }: Props) {
  const [ticked, setTicked] = useState<string[]>([]);
  const members = membersOf(groups.filter(({ asset }) => assets.includes(asset)));
  const nameOf = (block: string[]) =>
    [...members].find(([, own]) => own.length === block.length && own.every((a) => block.includes(a)))?.[0];

  if (independentGroups.length > 0) {
    return (
      <>
        <p className="muted">No correlation between these groups. Other assets stay free.</p>
        <ul className="independent-groups">
          {independentGroups.map((block, k) => (
            <li key={k}>
              <strong>{nameOf(block) ?? `Group ${k + 1}`}</strong> {block.join(', ')}
            </li>
          ))}
        </ul>
        <div>
          <Button onClick={() => onChange({ independentGroups: undefined })}>Free the groups</Button>
        </div>
      </>
    );
  }
  if (members.size < 2) {
    return (
      <p className="muted">To separate whole groups, first give the assets two or more groups in Data.</p>
    );
  }
  const blocks = ticked.map((group) => members.get(group) ?? []);
  const shared = blocks.flat().find((asset, k, all) => all.indexOf(asset) !== k);
  return (
    <div className="controls" role="group" aria-label="Between groups">
      <span className="muted">Between groups</span>
      {[...members.keys()].map((group) => (
        <label key={group} className="field">
          <input
            type="checkbox"
            checked={ticked.includes(group)}
            onChange={() => setTicked(toggled(ticked, group))}
          />
          {group}
        </label>
      ))}
      <Button
        disabled={blocks.length < 2 || shared !== undefined}
        onClick={() => onChange({ independentGroups: blocks })}
      >
        Separate the groups
      </Button>
      {shared !== undefined && (
        <p className="field-error" role="alert">
          {shared} is in two of these groups. Choose groups that share no asset.
        </p>
      )}
    </div>
  );
}

export function ZeroCorrelations(props: Props) {
  return (
    <Panel title="Zero correlations" note="fixed, not estimated">
      <ZeroPairs {...props} />
      <IndependentGroups {...props} />
    </Panel>
  );
}
