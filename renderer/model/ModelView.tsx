import './model.css';
import { modelLabel } from '../../core/models/format.ts';
import type { OpenPortfolio } from '../state/snapshot.ts';
import { useCall } from '../state/use-call.ts';
import { NoForecast } from '../ui/NoForecast.tsx';
import { Panel } from '../ui/Panel.tsx';
import { Loaded } from '../ui/Placeholders.tsx';
import { isFitted } from './is-fitted.ts';
import { isClassical } from './model-words.ts';
import { ParametersPanel } from './ParametersPanel.tsx';
import { PriorsPanel } from './PriorsPanel.tsx';
import { SettingsPanel } from './SettingsPanel.tsx';
import { useForecastChoices } from './use-forecast-choices.ts';
import { Verdict } from './Verdict.tsx';
import { ZeroCorrelations } from './ZeroCorrelations.tsx';

export function ModelView({ portfolio }: { portfolio: OpenPortfolio }) {
  const { name, data, report } = portfolio;
  const [chosen, choose] = useForecastChoices(portfolio);
  const defaultsAnswer = useCall('defaults', {});
  const models = useCall('models', {}).data ?? [];
  const groups = useCall('groups', { portfolio: name }).data ?? [];
  const hasZeros = Boolean(chosen.zeroPairs?.length || chosen.independentGroups?.length);
  return (
    <Loaded answer={defaultsAnswer}>
      {(defaults) => (
        <>
          <div className="model-columns">
            <SettingsPanel
              chosen={chosen}
              defaults={defaults}
              models={models}
              changed={report !== null && !isFitted(report.settings, chosen, defaults)}
              onChange={choose}
            />
            {report ? (
              <Verdict report={report} label={modelLabel(report.forecast.model)} />
            ) : (
              <Panel title="Last fit">
                <NoForecast />
              </Panel>
            )}
          </div>
          {report && <ParametersPanel report={report} />}
          {(hasZeros || !isClassical(chosen.model ?? defaults.model)) && (
            <ZeroCorrelations
              assets={chosen.assets ?? data.assets}
              groups={groups}
              chosen={chosen}
              onChange={choose}
            />
          )}
          {!isClassical(chosen.model ?? defaults.model) && (
            <PriorsPanel
              chosen={chosen.priors}
              defaults={defaults.priors}
              onChange={(priors) => choose({ priors })}
            />
          )}
        </>
      )}
    </Loaded>
  );
}
