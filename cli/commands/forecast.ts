import type { ForecastReport } from '../../core/desk/api.ts';
import type { AllocationChanges } from '../../core/portfolio/settings.ts';
import { command, type Invocation } from '../command.ts';
import { commonFlags, importFlags, importOptionsOf, runFlags } from '../flags.ts';
import { forecastText, parametersText } from '../forecast-text.ts';
import { drawsJson, forecastJson, pathsJson } from '../json.ts';
import { forecastSettingsOf, modelFlags } from '../model-flags.ts';
import { toggle, type ValuesOf } from '../options.ts';

export const fitFlags = [...modelFlags, ...runFlags, ...importFlags, ...commonFlags];

/** What a forecast and a backtest both take. */
export async function fitInputOf(paths: string[], flags: ValuesOf<typeof fitFlags>) {
  const { portfolio, asOf } = flags;
  return { portfolio, asOf, paths, settings: await forecastSettingsOf(flags), ...importOptionsOf(flags) };
}

/** The forecast, and the warnings that concern this run rather than the forecast itself. */
export async function updateForecast(
  { files, flags, watched }: Invocation<typeof fitFlags>,
  allocation?: AllocationChanges,
): Promise<[ForecastReport, string[]]> {
  const { asOf, cold } = flags;
  const input = { ...(await fitInputOf(files, flags)), cold, allocation };
  const report = await watched('forecast', input);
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
