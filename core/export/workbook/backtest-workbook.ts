import type { CellObject, Row } from 'write-excel-file/node';
import type { ModelScores, ScoredBacktest } from '../../backtest/scoring/scores.ts';
import { sum } from '../../numerics/lists.ts';
import { scoreSheets } from './backtest-tables.ts';
import { date, decimals, FORMATS, fromPercent, heading, left, number, text } from './cells.ts';
import { packWorkbook } from './pack.ts';
import { headerRow, NOTE_WIDTH, widthFor, widthsOf, wrapped } from './rows.ts';
import type { Column, Sheet } from './sheet.ts';

/** A row for each model and day. */
function daySheet(
  name: string,
  { models, ranking, dates }: ScoredBacktest,
  columns: Column[],
  cells: (model: ModelScores, t: number) => CellObject[],
): Sheet {
  const ranked = ranking.map((id) => models[id]);
  const all: Column[] = [
    [
      'Model',
      widthFor(
        ranked.map(({ label }) => label),
        16,
        60,
      ),
    ],
    ['Date', 11],
    ...columns,
  ];
  const rows = ranked.flatMap((model) =>
    dates.map((day, t) => [text(model.label), date(day), ...cells(model, t)]),
  );
  return { name, widths: widthsOf(all), frozen: { rows: 1, columns: 2 }, rows: [headerRow(all), ...rows] };
}

function dailySheet(report: ScoredBacktest): Sheet {
  const columns: Column[] = [
    ['Log score', 10],
    ['QLIKE', 10],
    ['Equal weight: return', 11],
    ['Equal weight: forecast', 11, '%²'],
    ['Minimum variance: return', 11],
    ['Minimum variance: forecast', 11, '%²'],
    ['Minimum variance: realized', 11, '%²'],
    ['Turnover', 11],
    ['Value after costs', 11],
    ...report.models[report.ranking[0]].targets.map(({ target }): Column => [
      `Objective at ${target}%`,
      12,
      '%²',
    ]),
  ];
  return daySheet('Daily', report, columns, ({ daily }, t) => [
    number(daily.logScore[t], decimals(3)),
    number(daily.qlike[t], decimals(3)),
    fromPercent(daily.equalWeightReturn[t]),
    number(daily.equalWeightForecast[t], decimals(3)),
    fromPercent(daily.minimumVarianceReturn[t]),
    number(daily.minimumVarianceForecast[t], decimals(3)),
    number(daily.minimumVarianceRealized[t], decimals(3)),
    number(daily.turnover[t], FORMATS.percent),
    number(daily.value[t], decimals(4)),
    ...daily.objective.map((series) => number(series[t], decimals(6))),
  ]);
}

function weightsOverTime(report: ScoredBacktest): Sheet {
  const columns = [...report.assets, 'Cash'].map((name): Column => [name, widthFor([name], 10, 24)]);
  return daySheet('Weights', report, columns, ({ daily: { weights } }, t) =>
    // What rounding leaves of the cash would show as -0.00%.
    [...weights[t], Number((1 - sum(weights[t])).toFixed(12))].map((weight) =>
      number(weight, FORMATS.percent),
    ),
  );
}

function originSheet(report: ScoredBacktest): Sheet {
  const { wholePeriod } = report;
  const item = (label: string, value: string | number): Row => [
    text(label),
    typeof value === 'string' ? wrapped(value, NOTE_WIDTH) : left(number(value, FORMATS.whole)),
  ];
  return {
    name: 'About',
    widths: [40, NOTE_WIDTH],
    frozen: { rows: 1, columns: 0 },
    rows: [
      [text('Item'), text('Value')].map(heading),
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
    ],
  };
}

export function backtestWorkbook(report: ScoredBacktest): Promise<Buffer> {
  const { from, to } = report.wholePeriod;
  return packWorkbook(
    [...scoreSheets(report), dailySheet(report), weightsOverTime(report), originSheet(report)],
    `${report.portfolio} · Backtest from ${from} to ${to}`,
  );
}
