import type { Row } from 'write-excel-file/node';
import type { DailySeries, ModelScores, ScoredBacktest } from '../../backtest/scoring/scores.ts';
import { sum } from '../../numerics/lists.ts';
import { modelColumn, scoreSheets } from './backtest-tables.ts';
import { date, decimals, FORMATS, fromPercent, left, number, text } from './cells.ts';
import { packWorkbook } from './pack.ts';
import { headerRow, itemSheet, NOTE_WIDTH, widthFor, widthsOf, wrapped } from './rows.ts';
import { cellsOf, type Column, type DataColumn, headingsOf, type Sheet } from './sheet.ts';

/** A row for each model and day. Its columns are made for one model, and take the day's place. */
function daySheet(
  name: string,
  report: ScoredBacktest,
  columnsOf: (model: ModelScores) => DataColumn<number>[],
): Sheet {
  const ranked = report.ranking.map((id) => report.models[id]);
  const all: Column[] = [modelColumn(report), ['Date', 11], ...headingsOf(columnsOf(ranked[0]))];
  const rows = ranked.flatMap((model) => {
    const columns = columnsOf(model);
    return report.dates.map((day, t) => [text(model.label), date(day), ...cellsOf(columns, t)]);
  });
  return { name, widths: widthsOf(all), frozen: { rows: 1, columns: 2 }, rows: [headerRow(all), ...rows] };
}

const figures =
  (series: DailySeries, places = 3) =>
  (t: number) =>
    number(series[t], decimals(places));

const dailyColumns = ({ daily, targets }: ModelScores): DataColumn<number>[] => [
  ['Log score', 10, figures(daily.logScore)],
  ['QLIKE', 10, figures(daily.qlike)],
  ['Equal weight: return', 11, (t) => fromPercent(daily.equalWeightReturn[t])],
  ['Equal weight: forecast', 11, figures(daily.equalWeightForecast), '%²'],
  ['Minimum variance: return', 11, (t) => fromPercent(daily.minimumVarianceReturn[t])],
  ['Minimum variance: forecast', 11, figures(daily.minimumVarianceForecast), '%²'],
  ['Minimum variance: realized', 11, figures(daily.minimumVarianceRealized), '%²'],
  ['Turnover', 11, (t) => number(daily.turnover[t], FORMATS.percent)],
  ['Value after costs', 11, figures(daily.value, 4)],
  ...targets.map(({ target }, k): DataColumn<number> => [
    `Objective at ${target}%`,
    12,
    figures(daily.objective[k], 6),
    '%²',
  ]),
];

function weightColumns(assets: string[], { daily }: ModelScores): DataColumn<number>[] {
  // What rounding leaves of the cash would show as -0.00%.
  const days = daily.weights.map((weights) => [...weights, Number((1 - sum(weights)).toFixed(12))]);
  return [...assets, 'Cash'].map((name, i) => [
    name,
    widthFor([name], 10, 24),
    (t) => number(days[t][i], FORMATS.percent),
  ]);
}

function originSheet(report: ScoredBacktest): Sheet {
  const { wholePeriod } = report;
  const item = (label: string, value: string | number): Row => [
    text(label),
    typeof value === 'string' ? wrapped(value, NOTE_WIDTH) : left(number(value, FORMATS.whole)),
  ];
  return itemSheet(40, [
    item('Portfolio', report.portfolio),
    item('Assets', report.assets.join(', ')),
    [text('First day forecast'), left(date(wholePeriod.from))],
    [text('Last day forecast'), left(date(wholePeriod.to))],
    item('Days forecast', wholePeriod.days),
    item('Days with every return', wholePeriod.completeDays),
    item('Days with only some returns', wholePeriod.partialDays),
    item('Days with a whole realized covariance', wholePeriod.realizedDays),
    item('Window (trading days)', report.window),
    item('Models', report.ranking.join(', ')),
    item('Tested against', report.against),
    item('Objective traded', report.objective),
    item('Seed', report.seed),
    item('Data fingerprint', report.fingerprint),
    item('MRSV Desk version', report.version),
    item('Horizon (trading days)', report.horizon),
  ]);
}

export function backtestWorkbook(report: ScoredBacktest): Promise<Buffer> {
  const { from, to } = report.wholePeriod;
  const weights = daySheet('Weights', report, (model) => weightColumns(report.assets, model));
  return packWorkbook(
    [...scoreSheets(report), daySheet('Daily', report, dailyColumns), weights, originSheet(report)],
    `${report.portfolio} · Backtest from ${from} to ${to}`,
  );
}
