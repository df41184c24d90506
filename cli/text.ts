import type { DataSummary, ForecastReport, ImportReport, WeightsReport } from '../core/desk/api.ts';
import { describeObjective } from '../core/portfolio/objective.ts';

/** A wider correlation matrix would wrap. */
const MOST_MATRIX_COLUMNS = 12;

const percent = (value: number, digits = 2) => `${value.toFixed(digits)}%`;
const count = (n: number, noun: string) => `${n} ${noun}${n === 1 ? '' : 's'}`;

/** Names to the left, figures to the right. */
function table(rows: string[][]): string {
  const widths = rows[0].map((_, k) => Math.max(...rows.map((row) => row[k]?.length ?? 0)));
  const align = (cell: string, k: number) => (k ? cell.padStart(widths[k]) : cell.padEnd(widths[k]));
  return rows.map((row) => row.map(align).join('  ').trimEnd()).join('\n');
}

function span({ assets, days, firstDate, lastDate }: DataSummary): string {
  return `${count(assets.length, 'asset')}, ${count(days, 'day')} from ${firstDate} to ${lastDate}`;
}

export function importText(report: ImportReport): string {
  const kinds = { returns: 'log returns', 'realized-covariance': 'realized covariances' };
  return [
    ...report.files.map(
      ({ file, kind, units, rows }) => `${file}: ${count(rows, 'day')} of ${kinds[kind]}, ${units} units`,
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
  ]);
  return `${span(summary)}\n\n${table([['Asset', 'Returns', 'Realized variances'], ...rows])}`;
}

export function startText({ start, startReason }: ForecastReport): string {
  return `${{ cold: 'Cold start', warm: 'Warm start', cached: 'From the cache' }[start]}. ${startReason}`;
}

function correlationText(assets: string[], covariance: number[][]): string {
  if (assets.length > MOST_MATRIX_COLUMNS) return 'The correlations are in --json and in the workbook.';
  const rows = covariance.map((row, i) => [
    `${i + 1} ${assets[i]}`,
    ...row.slice(0, i + 1).map((value, j) => (value / Math.sqrt(row[i] * covariance[j][j])).toFixed(2)),
  ]);
  return table([['Correlation', ...assets.map((_, i) => String(i + 1))], ...rows]);
}

export function forecastText(report: ForecastReport): string {
  const { asOf, model, horizon, assets, mean, covariance, volatility, convergence } = report.forecast;
  const ifLong = (cell: string) => (horizon > 1 ? [cell] : []);
  const rows = assets.map((asset, i) => [
    asset,
    percent(volatility[i].value),
    `${percent(volatility[i].lower)} to ${percent(volatility[i].upper)}`,
    ...ifLong(percent(Math.sqrt(covariance[i][i]))),
    percent(mean[i], 3),
  ]);
  const header = [
    'Asset',
    '1-day volatility',
    '95% interval',
    ...ifLong(`${horizon}-day volatility`),
    `${horizon}-day mean`,
  ];
  const heading = [
    `Forecast for the ${horizon > 1 ? `${horizon} trading days` : 'trading day'} after ${asOf}, by ${model}`,
    startText(report),
    ...(convergence ? [convergence.message] : []),
  ];
  return [heading.join('\n'), table([header, ...rows]), correlationText(assets, covariance)].join('\n\n');
}

export function weightsText(report: WeightsReport): string {
  const holdings = report.assets.map((asset, i) => [asset, percent(100 * report.weights[i])]);
  if (report.objective.kind === 'target-return') holdings.push(['Cash', percent(100 * report.cash)]);
  return [
    `${describeObjective(report.objective)}, as of ${report.asOf}`,
    table([['Asset', 'Weight'], ...holdings]),
    table([
      ['Daily volatility', percent(report.volatility, 3)],
      ['Daily mean return', percent(report.expectedReturn, 3)],
      ['Gross exposure', percent(100 * report.grossExposure, 1)],
    ]),
  ].join('\n\n');
}
