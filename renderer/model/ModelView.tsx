import './model.css';
import type { OpenPortfolio } from '../state/snapshot.ts';
import { useCall } from '../state/use-call.ts';
import { useModel } from '../state/use-model.ts';
import { NoForecast } from '../ui/NoForecast.tsx';
import { Panel } from '../ui/Panel.tsx';
import { Loaded } from '../ui/Placeholders.tsx';
import { isFitted } from './is-fitted.ts';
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
  const model = useModel(chosen.model ?? defaultsAnswer.data?.model);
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
              changed={report !== null && !isFitted(report.settings, chosen, defaults)}
              onChange={choose}
            />
            {report ? (
              <Verdict report={report} />
            ) : (
              <Panel title="Last fit">
                <NoForecast />
              </Panel>
            )}
          </div>
          {report && <ParametersPanel report={report} />}
          {(hasZeros || model.isSampled) && (
            <ZeroCorrelations
              assets={chosen.assets ?? data.assets}
              groups={groups}
              chosen={chosen}
              onChange={choose}
            />
          )}
          {model.isSampled && (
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
