import { InvalidArgumentError } from 'commander';
import type { BacktestSettings } from '../core/backtest/settings.ts';
import type { BacktestReport } from '../core/desk/api.ts';
import { allocationChangesOf } from './allocation-flags.ts';
import type { Invocation, Outcome } from './commands.ts';
import { forecastSettingsOf, importOptionsOf } from './flags.ts';
import { decimal, flag, list, whole } from './options.ts';

export interface BacktestFlags extends Omit<BacktestSettings, 'periods'> {
  period?: BacktestSettings['periods'];
}

function period(text: string, earlier: BacktestFlags['period'] = []) {
  const [from, to, ...rest] = text.split(/:|\.\./);
  if (to && rest.length === 0) return [...earlier, { from, to }];
  throw new InvalidArgumentError('Give two dates, such as 2008-01-09:2008-07-31.');
}

export const backtestFlags = [
  flag('--models <ID,ID>', 'the models to compare (default: yours and the quick rivals)', list),
  flag('--days <n>', 'forecast the last n days', whole),
  flag('--period <from:to>', 'also score these dates alone (repeatable)', period),
  flag('--targets <A,B>', "target returns of the paper's objective, in percent a day", (text) =>
    list(text).map(decimal),
  ),
  flag('--against <id>', 'the model that the others are tested against (default: the first)'),
  flag('--draws <n>', "a sampler's sweeps to keep on each day (default: a few)", whole),
  flag('--burn-in <n>', "a sampler's sweeps to discard on each day", whole),
  flag('--out <file>', 'write the results to an .xlsx or .csv file'),
];

function backtestJson({ tracks = [], models, ...report }: BacktestReport) {
  const entries = tracks.map(({ id, days }) => {
    const each = <Part extends 'mean' | 'covariance'>(part: Part) => days?.map((day) => day[part]) ?? null;
    return [id, { ...models[id], mean: each('mean'), covariance: each('covariance') }] as const;
  });
  return { ...report, models: Object.fromEntries(entries) };
}

export async function backtestCommand({ desk, files, flags, watched }: Invocation): Promise<Outcome> {
  const { portfolio, asOf, models, days, targets, against, out } = flags;
  const { exportBacktest } = await import('../core/export/backtest.ts');
  if (out) await (await import('../core/export/weights.ts')).checkExportPath(out);
  const input = {
    portfolio,
    asOf,
    paths: files,
    settings: await forecastSettingsOf(flags),
    backtest: { models, days, targets, against, periods: flags.period },
    allocation: allocationChangesOf(flags),
    tracks: flags.json,
    ...importOptionsOf(flags),
  };
  const report = await watched((options) => desk.call('backtest', input, options));
  if (out) await exportBacktest(out, report);
  const warnings = [...(report.imported?.warnings ?? []), ...report.warnings];
  const { backtestText } = await import('./backtest-text.ts');
  return {
    json: { ...backtestJson(report), warnings },
    text: backtestText(report) + (out ? `\n\nWrote ${out}` : ''),
    warnings,
  };
}
