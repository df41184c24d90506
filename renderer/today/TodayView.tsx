import './today.css';
import type { LatestForecast } from '../../core/desk/api.ts';
import type { Forecast } from '../../core/forecast/forecast.ts';
import { OBJECTIVES } from '../../core/portfolio/format/objectives.ts';
import { useWorkspace } from '../state/context.ts';
import type { OpenPortfolio } from '../state/snapshot.ts';
import { useCall } from '../state/use-call.ts';
import { useListedModels, useModel } from '../state/use-model.ts';
import { Banner } from '../ui/Banner.tsx';
import { JobButton } from '../ui/Button.tsx';
import { NoForecast } from '../ui/NoForecast.tsx';
import { Panel } from '../ui/Panel.tsx';
import { Warnings } from '../ui/Warnings.tsx';
import { CALIBRATION_DAYS, calibrationOf, calibrationWarning } from './calibration.ts';
import { CorrelationMap } from './CorrelationMap.tsx';
import { DecimalMarkMenu } from './DecimalMarkMenu.tsx';
import { changedSettings, previousForecast } from './freshness.ts';
import { Headline } from './Headline.tsx';
import { RecentVolatility } from './RecentVolatility.tsx';
import { TodayWeights } from './TodayWeights.tsx';

/** Some days are forecast more than once. */
const RECENT_FORECASTS = 2 * CALIBRATION_DAYS;

function ExportButtons({ disabled }: { disabled: boolean }) {
  const { copyWeights, exportWeights } = useWorkspace();
  return (
    <div className="actions">
      <DecimalMarkMenu />
      <JobButton disabled={disabled} onClick={copyWeights}>
        Copy
      </JobButton>
      <JobButton disabled={disabled} onClick={() => exportWeights('csv')}>
        Export CSV
      </JobButton>
      <JobButton disabled={disabled} onClick={() => exportWeights('xlsx')}>
        Export workbook
      </JobButton>
    </div>
  );
}

/** One click between a pooled forecast and the sampled model in it. */
function ModelSwitch({ portfolio, forecast }: { portfolio: OpenPortfolio; forecast: Forecast }) {
  const { saveSettings, refresh } = useWorkspace();
  const models = useListedModels();
  const usual = useCall('defaults', {}).data?.model;
  const wanted = forecast.base?.model ?? (forecast.convergence && usual);
  const other = models.find(({ id }) => id === wanted && id !== forecast.model);
  if (!other) return null;
  const change = async () => {
    if (await saveSettings({ forecast: { ...portfolio.settings.forecast, model: other.id } }))
      await refresh();
  };
  return <JobButton onClick={change}>Use {other.label}</JobButton>;
}

function useWarnings(
  { name, weights, settings, data, simulated }: OpenPortfolio,
  report: LatestForecast,
): string[] {
  const defaults = useCall('defaults', {}).data;
  const isCurrent = report.upToDate && !simulated;
  const staleness = useCall(
    'staleness',
    isCurrent ? { portfolio: name, assets: report.forecast.assets } : null,
  ).data;
  const warnings = [...(weights ?? report.forecast).warnings];
  if (staleness?.missedDays) warnings.unshift(`${staleness.message} Import newer data before you trade.`);
  const changed = defaults ? changedSettings(report, settings.forecast, defaults, data.assets) : [];
  if (changed.length > 0)
    warnings.push(
      `This forecast was not made with the portfolio’s settings (${changed.join(', ')}). Refresh to use them.`,
    );
  return warnings;
}

function Today({ portfolio, report }: { portfolio: OpenPortfolio; report: LatestForecast }) {
  const { name, weights, weightsError, simulated } = portfolio;
  const { forecast } = report;
  const history = useCall('history', { portfolio: name, limit: RECENT_FORECASTS });
  const previous = previousForecast(history.data ?? [], forecast.asOf, forecast.model);
  const previousLabel = useModel(previous?.model).label;
  const backtest = useCall('latestBacktest', { portfolio: name });
  const calibration = calibrationOf(forecast.model, history.data ?? [], backtest.data ?? null);
  const warnings = [
    ...(calibration.isOff ? [calibrationWarning(calibration)] : []),
    ...useWarnings(portfolio, report),
  ];
  return (
    <>
      {weightsError && (
        <Banner tone="error">
          There are no weights. {weightsError} The objective and constraints are under Portfolio.
        </Banner>
      )}
      <Warnings warnings={warnings} model={forecast.model} />
      <Headline forecast={forecast} weights={weights} simulated={simulated} calibration={calibration} />
      <div className="today-columns">
        <Panel
          title="Weights"
          note={weights ? OBJECTIVES[weights.objective.kind].label.toLowerCase() : undefined}
          controls={
            <>
              <ModelSwitch portfolio={portfolio} forecast={forecast} />
              <ExportButtons disabled={weights === null} />
            </>
          }
        >
          <TodayWeights forecast={forecast} weights={weights} previous={previous} />
          <div className="footnotes">
            {weights && weights.binding.length > 0 && (
              <p>Constraints that bind: {weights.binding.join('; ')}</p>
            )}
            {previous && previous.model !== forecast.model && (
              <p>The earlier forecast was made by {previousLabel}, so part of the change is the model’s.</p>
            )}
            {history.error && <p>The change since the last forecast could not be read. {history.error}</p>}
            {forecast.convergence && (
              <p>An interval is the doubt about the volatility, not a range for the return.</p>
            )}
          </div>
        </Panel>
        <Panel
          title="Correlation"
          note={forecast.horizon === 1 ? 'next day' : `next ${forecast.horizon} days`}
        >
          <CorrelationMap key={report.id} forecast={forecast} weights={weights?.weights} />
        </Panel>
      </div>
      <RecentVolatility report={report} />
    </>
  );
}

export function TodayView({ portfolio }: { portfolio: OpenPortfolio }) {
  return portfolio.report ? <Today portfolio={portfolio} report={portfolio.report} /> : <NoForecast />;
}
