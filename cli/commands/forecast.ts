import type { ForecastReport } from '../../core/desk/api.ts';
import type { AllocationChanges } from '../../core/portfolio/settings.ts';
import { command, type Invocation } from '../command.ts';
import { commonFlags, importFlags, importOptionsOf, runFlags } from '../flags.ts';
import { forecastText, parametersText } from '../forecast-text.ts';
import { drawsJson, forecastJson, pathsJson } from '../json.ts';
import { forecastSettingsOf, modelFlags } from '../model-flags.ts';
import { toggle } from '../options.ts';

export const fitFlags = [...modelFlags, ...runFlags, ...importFlags, ...commonFlags];

/** The forecast, and the warnings that concern this run rather than the forecast itself. */
export async function updateForecast(
  { desk, files, flags, watched }: Invocation<typeof fitFlags>,
  allocation?: AllocationChanges,
): Promise<[ForecastReport, string[]]> {
  const { portfolio, asOf, cold } = flags;
  const input = {
    portfolio,
    asOf,
    cold,
    allocation,
    paths: files,
    settings: await forecastSettingsOf(flags),
    ...importOptionsOf(flags),
  };
  const report = await watched((options) => desk.call('forecast', input, options));
  const warnings = [...(report.imported?.warnings ?? [])];
  if (asOf && asOf !== report.forecast.asOf) {
    warnings.push(`There is no data for ${asOf}, so the forecast is as of ${report.forecast.asOf}.`);
  }
  return [report, warnings];
}

export const forecastCommand = command({
  syntax: 'forecast [files...]',
  description: 'import any files, then bring the forecast up to date',
  flags: [
    toggle('--parameters', 'print every parameter with its interval and diagnostics'),
    toggle('--path-bands', 'print JSON, with the volatility and correlation paths').implies({ json: true }),
    toggle('--predictive-draws', 'print JSON, with draws of the return and its covariance').implies({
      json: true,
    }),
    ...fitFlags,
  ],
  samples: true,
  async run(invocation) {
    const [report, warnings] = await updateForecast(invocation);
    warnings.push(...report.forecast.warnings.filter((warning) => !warnings.includes(warning)));
    const { parameters, pathBands, predictiveDraws } = invocation.flags;
    return {
      json: {
        ...forecastJson(report),
        ...(pathBands && pathsJson(report)),
        ...(predictiveDraws && drawsJson(report)),
        warnings,
      },
      text: forecastText(report) + (parameters ? `\n\n${parametersText(report)}` : ''),
      warnings,
    };
  },
});
