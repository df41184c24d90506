import type { DataSettings } from '../../core/market/settings.ts';
import { useBusy, useWorkspace } from '../state/context.ts';
import type { OpenPortfolio } from '../state/snapshot.ts';
import { useCall } from '../state/use-call.ts';
import { Choice } from '../ui/Choice.tsx';
import { Panel } from '../ui/Panel.tsx';

export function DataSettingsPanel({ portfolio: { name, data } }: { portfolio: OpenPortfolio }) {
  const { perform } = useWorkspace();
  const { data: settings, busy, error } = useCall('dataSettings', { portfolio: name });
  const calendars = useCall('calendars', {}).data ?? [];
  const disabled = useBusy() || busy;
  const save = (changes: DataSettings) =>
    void perform('Changing the data', 'saveDataSettings', {
      portfolio: name,
      settings: { ...settings, ...changes },
    });
  return (
    <Panel title="Calendar and ranges">
      {error && <p role="alert">{error}</p>}
      <div className="data-settings">
        <Choice
          label="Trading calendar"
          value={data.calendar.choice}
          options={[
            ['auto', 'Infer from the data'],
            ['none', 'None'],
            ...calendars.map((each) => [each.id, each.name] as const),
          ]}
          disabled={disabled}
          onChange={(calendar) => save({ calendar })}
        />
        {data.days > 0 && <p className="muted">{data.calendar.description}</p>}
        <label className="field">
          <input
            type="checkbox"
            checked={settings?.ranges ?? true}
            disabled={disabled}
            onChange={(event) => save({ ranges: event.target.checked })}
          />
          Use each day’s open, high and low
        </label>
      </div>
    </Panel>
  );
}
