import type { CheckReport, DataSummary, Glimpse, ImportReport } from '../core/desk/api.ts';
import { count, hyphenated } from '../core/format.ts';
import type { Recognised } from '../core/import/options.ts';
import { only } from '../core/numerics/lists.ts';
import { table } from './layout.ts';

/** A folder of daily files would otherwise fill the screen. */
const MOST_FILES = 20;

function span({ assets, days, firstDate, lastDate }: DataSummary): string {
  return days > 0
    ? `${count(assets.length, 'asset')}, ${count(days, 'day')} from ${firstDate} to ${lastDate}`
    : 'no days yet';
}

/** The choices are spelt as the flags that would change them. */
function recognisedText({ file, description, rows, assets: _, ...choices }: Recognised): string {
  const flags = Object.entries(choices)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => `--${hyphenated(key)} ${value}`);
  return `${file}: ${count(rows, 'row')}. ${description}\n  Read as ${flags.join(' ')}`;
}

function firstRowsText({ assets, rows }: Glimpse): string {
  const cell = (value: number | null, digits: number) =>
    value === null ? '' : String(Number(value.toPrecision(digits)));
  const header = ['Date', ...assets.flatMap((asset) => [asset, 'return %'])];
  const lines = rows.map(({ date, prices, returns }) => [
    date,
    ...assets.flatMap((_, i) => [cell(prices[i], 7), cell(returns[i], 3)]),
  ]);
  return `\nThe first rows, as read:\n${table([header, ...lines])}\n`;
}

export function importText(report: ImportReport): string {
  const { files, glimpse, rangesUsed } = report;
  return [
    ...files.slice(0, MOST_FILES).map(recognisedText),
    ...(files.length > MOST_FILES ? [`And ${count(files.length - MOST_FILES, 'more file')}.`] : []),
    ...(glimpse ? [firstRowsText(glimpse)] : []),
    ...only(
      rangesUsed.length,
      `Each day's range gives the realized variance of ${count(rangesUsed.length, 'asset')}, where there is no ` +
        'intraday measure. "mrsv settings --no-ranges" turns that off.',
    ),
    `${count(report.addedDays, 'new day')}, ${count(report.revisedValues, 'revised value')}.`,
    `Portfolio "${report.portfolio}" has ${span(report)}.`,
  ].join('\n');
}

export function dataText(summary: DataSummary): string {
  if (!summary.days) return 'No data yet. Add some with "mrsv import FILE...".';
  const rows = summary.coverage.map((each) => [
    each.asset,
    String(each.returns),
    String(each.realizedVariances),
    String(each.ranges),
  ]);
  return `${span(summary)}\nCalendar: ${summary.calendar.description}\n\n${table([['Asset', 'Returns', 'Realized variances', 'Ranges'], ...rows])}`;
}

function pairsText({ pairCoverage }: CheckReport): string[] {
  if (!pairCoverage.some(({ realizedCorrelations }) => realizedCorrelations > 0)) return [];
  const thinnest = [...pairCoverage]
    .sort((a, b) => a.realizedCorrelations - b.realizedCorrelations)
    .slice(0, 10);
  const rows = thinnest.map(({ pair, realizedCorrelations }) => [pair, String(realizedCorrelations)]);
  return [
    table([
      [pairCoverage.length > rows.length ? 'Thinnest pairs' : 'Pair', 'Realized correlations'],
      ...rows,
    ]),
  ];
}

export function checkText(report: CheckReport): string {
  if (!report.days) return dataText(report);
  const findings = report.findings.map(({ kind, severity, message, fixes, clearCut, assets, date, price }) =>
    [
      `${severity === 'warning' ? 'Warning' : 'Note'}: ${message}`,
      ...fixes.map(
        ({ id, description }, k) =>
          `  ${description}: ${clearCut && k === 0 ? '--fix, or ' : ''}--apply ${JSON.stringify(id)}`,
      ),
      ...(price && (severity === 'warning' || kind === 'price')
        ? [
            `  Replace its price of ${Number(price.toPrecision(8))}: --set-price ${JSON.stringify(`${assets[0]}:${date}=PRICE`)}`,
          ]
        : []),
    ].join('\n'),
  );
  const applied = report.applied.map(
    ({ id, description }) => `Applied: ${description} (--undo ${JSON.stringify(id)})`,
  );
  const sections = [
    dataText(report),
    ...pairsText(report),
    findings.join('\n') || 'The check found nothing.',
    applied.join('\n'),
  ];
  return sections.filter(Boolean).join('\n\n');
}
