import type { ForecastReport } from '../../core/desk/api.ts';
import { parseInput } from '../../core/desk/validate.ts';
import { checkExportPath } from '../../core/export/formats.ts';
import { holdsCash } from '../../core/portfolio/format/objectives.ts';
import { allocationChangesOf, allocationFlags } from '../allocation-flags.ts';
import { command, type Invocation, type Outcome } from '../command.ts';
import { outFlag } from '../flags.ts';
import { originText } from '../forecast-text.ts';
import { choice, toggle } from '../options.ts';
import { weightsText } from '../weights-text.ts';
import { fitFlags, updateForecast } from './forecast.ts';

const SEPARATORS = { comma: ',', semicolon: ';', tab: '\t' } as const;
const MARKS = { point: '.', comma: ',' } as const;

const keysOf = <Key extends string>(table: Record<Key, unknown>) => Object.keys(table) as Key[];

const weightsFlags = [
  ...allocationFlags,
  outFlag,
  choice('--csv-separator <name>', 'between the fields of a CSV file', keysOf(SEPARATORS)),
  choice('--csv-decimal <mark>', 'the decimal mark of CSV and --tsv', keysOf(MARKS)),
  toggle('--tsv', 'print the weights tab-separated, to paste into a spreadsheet').conflicts('json'),
  toggle('--no-uncertainty', "skip the weights' ranges, which take many solves"),
  ...fitFlags,
];

export async function weigh(
  invocation: Invocation<typeof weightsFlags>,
): Promise<Outcome & { forecast: ForecastReport }> {
  const { desk, flags } = invocation;
  // Whatever can be refused is refused before the fit.
  const { keep: _, ...request } = parseInput('weights', {
    portfolio: flags.portfolio,
    settings: allocationChangesOf(flags),
    uncertainty: flags.uncertainty,
  });
  const csv = {
    separator: flags.csvSeparator && SEPARATORS[flags.csvSeparator],
    decimalMark: flags.csvDecimal && MARKS[flags.csvDecimal],
  };
  if (flags.out) await checkExportPath(flags.out);

  const [forecast, warnings] = await updateForecast(invocation, request.settings);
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

export const weightsCommand = command({
  syntax: 'weights [files...]',
  description: 'do as forecast does, then give the weights',
  flags: weightsFlags,
  samples: true,
  async run(invocation) {
    const { forecast, ...outcome } = await weigh(invocation);
    return invocation.flags.tsv
      ? outcome
      : { ...outcome, text: `${originText(forecast)}\n\n${outcome.text}` };
  },
});
