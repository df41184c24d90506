import type { ForecastSettings } from '../../core/desk/settings/settings.ts';
import type { ModelSettings } from '../../core/forecast/settings.ts';
import { MAX_HORIZON } from '../../core/forecast/format.ts';
import { useWorkspace } from '../state/context.ts';
import { useListedModels, useModel } from '../state/use-model.ts';
import { Banner } from '../ui/Banner.tsx';
import { JobButton } from '../ui/Button.tsx';
import { Choice } from '../ui/Choice.tsx';
import { Panel } from '../ui/Panel.tsx';
import { NumberSetting } from './NumberSetting.tsx';

const MILLION = 1_000_000;

const NUMBERS = {
  window: { label: 'Window', unit: 'days', range: [60, MILLION] },
  horizon: { label: 'Horizon', unit: 'days', range: [1, MAX_HORIZON] },
  seed: { label: 'Seed', range: [0, 1e15] },
  chains: { label: 'Chains', range: [1, 64] },
  draws: { label: 'Draws', unit: 'a chain', range: [10, MILLION] },
  burnIn: { label: 'Burn-in', unit: 'a chain', range: [0, MILLION] },
} as const;

interface Props {
  chosen: ForecastSettings;
  defaults: ModelSettings;
  /** The last fit was made with other settings. */
  changed: boolean;
  onChange: (changes: ForecastSettings) => void;
}

export function SettingsPanel({ chosen, defaults, changed, onChange }: Props) {
  const { refit } = useWorkspace();
  const { model = defaults.model } = chosen;
  const models = useListedModels();
  const { description, isSampled } = useModel(model);
  // The command line can save a variant that is not listed.
  const offered = models.some(({ id }) => id === model) ? models : [...models, { id: model, label: model }];
  const field = (name: keyof typeof NUMBERS) => (
    <NumberSetting
      key={name}
      {...NUMBERS[name]}
      whole
      value={chosen[name]}
      fallback={defaults[name] ?? 'Auto'}
      onChange={(value) => onChange({ [name]: value })}
    />
  );
  return (
    <Panel
      title="Settings"
      note="saved with the portfolio; an empty field shows its default"
      controls={
        <JobButton onClick={refit} title="Ignores where the last fit stopped">
          Refit from cold
        </JobButton>
      }
    >
      <div className="model-variant">
        <Choice
          label="Variant"
          value={model}
          options={offered.map(({ id, label }) => [id, id === defaults.model ? `${label} (default)` : label])}
          onChange={(id) => onChange({ model: id === defaults.model ? undefined : id })}
        />
      </div>
      <p className="muted">{description}</p>
      <div className="model-numbers">
        {(['window', 'horizon', 'seed'] as const).map(field)}
        {isSampled && (['chains', 'draws', 'burnIn'] as const).map(field)}
      </div>
      {isSampled && (
        <p className="muted">
          With Draws left empty, a fit runs until it is precise or reaches its cap. More draws take longer and
          lower the sampling noise. Burn-in draws are thrown away first.
        </p>
      )}
      {changed && <Banner tone="info">The last fit used other settings. Refresh to use these.</Banner>}
    </Panel>
  );
}
