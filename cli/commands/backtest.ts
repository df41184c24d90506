import { InvalidArgumentError } from 'commander';
import { checkExportPath, EXPORT_ENDINGS } from '../../core/export/formats.ts';
import { allocationChangesOf, allocationFlags } from '../allocation-flags.ts';
import { backtestJson } from '../backtest-json.ts';
import { command } from '../command.ts';
import { decimal, flag, list, repeated, toggle, whole } from '../options.ts';
import { fitFlags, fitInputOf } from './forecast.ts';

const UNSHARED_FLAGS = ['--model', '--horizon', '--chains', '--draws', '--burn-in', '--cold'];

const MOST_ASSETS_PRINTED = 200;

function period(text: string) {
  const [from, to, ...rest] = text.split(/:|\.\./);
  if (to && rest.length === 0) return { from, to };
  throw new InvalidArgumentError('Give two dates, such as 2008-01-09:2008-07-31.');
}

export const backtestCommand = command({
  syntax: 'backtest [files...]',
  description: 'show how each model would have forecast your data',
  flags: [
    flag('--models <ID,ID>', 'the models to compare (default: yours and the quick rivals)', list),
    flag('--days <n>', 'forecast the last n days', whole),
    flag('--horizon <days>', 'score forecasts that span this many days (default: 1)', whole),
    flag('--period <from:to>', 'also score these dates alone (repeatable)', repeated(period)),
    flag('--targets <A,B>', "target returns of the paper's objective, in percent a day", (text) =>
      list(text).map(decimal),
    ),
    flag('--against <id>', 'the model that the others are tested against (default: the first)'),
    flag('--draws <n>', "a sampler's sweeps to keep on each day (default: a few)", whole),
    flag('--burn-in <n>', "a sampler's sweeps to discard on each day", whole),
    flag('--out <file>', `write the results to an ${EXPORT_ENDINGS} file`),
    toggle(
      '--matrices',
      `give each day's mean and covariance in the JSON (default: up to ${MOST_ASSETS_PRINTED} assets)`,
    ),
    toggle('--no-matrices', 'leave them out'),
    ...allocationFlags,
    ...fitFlags.filter(({ long = '' }) => !UNSHARED_FLAGS.includes(long)),
  ],
  samples: true,
  whenCancelled: 'Run it again to go on from here.',
  async run({ files, flags, watched }) {
    const { models, days, horizon, targets, against, out } = flags;
    if (out) await checkExportPath(out);
    const input = {
      ...(await fitInputOf(files, { ...flags, horizon: undefined })),
      backtest: { models, days, horizon, targets, against, periods: flags.period },
      allocation: allocationChangesOf(flags),
      tracks: flags.json && flags.matrices !== false,
      tracksUpTo: flags.matrices ? undefined : MOST_ASSETS_PRINTED,
    };
    const report = await watched('backtest', input);
    if (out) await (await import('../../core/export/backtest.ts')).exportBacktest(out, report);
    const warnings = [...(report.imported?.warnings ?? []), ...report.warnings];
    const { backtestText } = await import('../backtest-text.ts');
    return {
      json: () => backtestJson({ ...report, warnings }),
      text: backtestText(report) + (out ? `\n\nWrote ${out}` : ''),
      warnings,
    };
  },
});
