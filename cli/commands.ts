import type { CallOptions, Desk, ForecastReport } from '../core/desk/api.ts';
import { overlayAllocation, type AllocationChanges } from '../core/portfolio/settings.ts';
import { overlayForecast } from '../core/desk/settings/settings.ts';
import { parseInput } from '../core/desk/validate.ts';
import { modelSettingsSchema } from '../core/forecast/settings.ts';
import { holdsCash } from '../core/portfolio/format/objectives.ts';
import { allocationChangesOf } from './allocation-flags.ts';
import { checkText, dataText, importText } from './data-text.ts';
import { csvOptionsOf, forecastSettingsOf, importOptionsOf, type Flags } from './flags.ts';
import { forecastText, originText, parametersText } from './forecast-text.ts';
import { dataJson, drawsJson, forecastJson, pathsJson } from './json.ts';
import { changeRoutine } from './refresh.ts';
import { modelsText } from './text.ts';
import { weightsText } from './weights-text.ts';

export interface Invocation {
  desk: Desk;
  files: string[];
  flags: Flags;
  /** Runs a fit with progress, and lets Ctrl+C cancel it. */
  watched<Result>(call: (options: CallOptions) => Promise<Result>): Promise<Result>;
}

/** A command's result in both forms. */
export interface Outcome {
  json: object;
  text: string;
  warnings?: string[];
  /** Thrown once the result has been printed. */
  refusal?: Error;
}

export async function importCommand({ desk, files, flags, watched }: Invocation): Promise<Outcome> {
  const { portfolio, preview } = flags;
  const input = { portfolio, preview, paths: files, ...importOptionsOf(flags) };
  const report = await watched((options) => desk.call('import', input, options));
  const text = importText(report) + (preview ? '\nThis was a preview. Nothing was stored.' : '');
  return { json: report, text, warnings: report.warnings };
}

export async function checkCommand({
  desk,
  flags: { portfolio, fix, apply, undo },
}: Invocation): Promise<Outcome> {
  const report = await (fix || apply || undo
    ? desk.call('fix', { portfolio, apply, undo, clearCut: fix })
    : desk.call('check', { portfolio }));
  return { json: report, text: checkText(report) };
}

export async function dataCommand({ desk, flags: { portfolio, json } }: Invocation): Promise<Outcome> {
  return json
    ? { json: dataJson(await desk.call('data', { portfolio })), text: '' }
    : { json: {}, text: dataText(await desk.call('dataSummary', { portfolio })) };
}

export async function modelsCommand({ desk }: Invocation): Promise<Outcome> {
  const models = await desk.call('models', {});
  const { model } = modelSettingsSchema.parse({});
  return { json: { models, default: model }, text: modelsText(models, model) };
}

/** The forecast, and the warnings that concern this run rather than the forecast itself. */
async function refresh(
  { desk, files, flags, watched }: Invocation,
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

export async function forecastCommand(invocation: Invocation): Promise<Outcome> {
  const [report, warnings] = await refresh(invocation);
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
}

async function weigh(invocation: Invocation): Promise<Outcome & { forecast: ForecastReport }> {
  const { desk, flags } = invocation;
  // Whatever can be refused is refused before the fit.
  const { keep: _, ...request } = parseInput('weights', {
    portfolio: flags.portfolio,
    settings: allocationChangesOf(flags),
    uncertainty: flags.uncertainty,
  });
  const csv = csvOptionsOf(flags);
  if (flags.out) await (await import('../core/export/weights.ts')).checkExportPath(flags.out);

  const [forecast, warnings] = await refresh(invocation, request.settings);
  const input = { ...request, forecastId: forecast.id };
  const exported = flags.out ? await desk.call('export', { ...input, ...csv, path: flags.out }) : undefined;
  const copied = flags.tsv
    ? await desk.call('clipboard', { ...input, decimalMark: csv.decimalMark })
    : undefined;
  const report = exported ?? copied ?? (await desk.call('weights', { ...input, keep: true }));
  warnings.push(...report.warnings);
  if (flags.riskFree !== undefined && !holdsCash(report.objective)) {
    warnings.push(
      '--risk-free changes nothing without --target-return or --target-volatility, since these weights hold no cash.',
    );
  }
  const { start, startReason } = forecast;
  return {
    json: { ...report, start, startReason, warnings },
    text:
      copied?.text.replace(/\r?\n$/, '') ??
      weightsText(report) + (exported ? `\n\nWrote ${exported.path}` : ''),
    warnings,
    forecast,
  };
}

export async function weightsCommand(invocation: Invocation): Promise<Outcome> {
  const { forecast, ...outcome } = await weigh(invocation);
  return invocation.flags.tsv ? outcome : { ...outcome, text: `${originText(forecast)}\n\n${outcome.text}` };
}

export async function settingsCommand({ desk, flags }: Invocation): Promise<Outcome> {
  const { portfolio } = flags;
  const kept = await desk.call('settings', { portfolio });
  const base = flags.reset ? { forecast: {}, allocation: {} } : kept;
  const settings = {
    forecast: overlayForecast(base.forecast, await forecastSettingsOf(flags)),
    allocation: overlayAllocation(base.allocation, allocationChangesOf(flags)),
  };
  if (JSON.stringify(settings) !== JSON.stringify(kept))
    await desk.call('saveSettings', { portfolio, settings });
  const routine = await changeRoutine(desk, flags);
  const { constraints, ...allocation } = settings.allocation;
  const lines = Object.entries({ ...settings.forecast, ...allocation, ...constraints }).map(
    ([name, value]) => `${name}: ${JSON.stringify(value)}`,
  );
  if (routine.folder) lines.push(`watched folder: ${routine.folder}`);
  if (routine.exportPath) lines.push(`export path: ${routine.exportPath}`);
  return { json: { ...settings, routine }, text: lines.join('\n') || 'Every setting has its default.' };
}

export async function demoCommand(invocation: Invocation): Promise<Outcome> {
  const { portfolio, assets, days } = await invocation.desk.call('importSample', {});
  const flags = { ...invocation.flags, portfolio, out: invocation.flags.out ?? 'demo-weights.xlsx' };
  const { forecast, ...weights } = await weigh({ ...invocation, flags });
  const notice = `The sample is simulated, not market data: ${assets.length} assets over ${days} days.`;
  return {
    json: { simulated: true, forecast: forecastJson(forecast), weights: weights.json },
    text: [notice, forecastText(forecast), weights.text].join('\n\n'),
    warnings: weights.warnings,
  };
}
