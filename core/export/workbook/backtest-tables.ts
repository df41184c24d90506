import type { CellObject } from 'write-excel-file/node';
import type { Membership, ScoredBacktest, Span } from '../../backtest/scoring/scores.ts';
import { standingsOf, type Standing } from '../../backtest/scoring/standings.ts';
import type { Comparison } from '../../backtest/statistics/giacomini-white.ts';
import { blank, date, decimals, FORMATS, fromPercent, muted, number, right, text } from './cells.ts';
import { bandedRows, headerRow, noteRow, warningRows, widthFor, widthsOf } from './rows.ts';
import type { Column, Sheet } from './sheet.ts';

const figure = (value: number | null | undefined, places = 3) => number(value, decimals(places));
const word = (value: string) => right(text(value));
const pValue = (value: number | null | undefined) => number(value, '[<0.001]"<0.001";0.000');
const inSet = (place: Membership | null) => (place ? word(place.included ? 'Yes' : 'No') : blank());

interface Table {
  name: string;
  columns: Column[];
  /** A model's rows for one period. */
  rows: (model: Standing, span: Span) => CellObject[][];
  notes: string[];
  /** Stands first among the notes, at full strength. */
  reading?: string;
  warnings?: string[];
}

/** One flat table for all periods, the whole one first, so that it can be filtered and pivoted. */
function tableSheet(
  report: ScoredBacktest,
  { name, columns, rows, notes, reading, warnings = [] }: Table,
): Sheet {
  const labels = Object.values(report.models).map(({ label }) => label);
  const all: Column[] = [['Model', widthFor(labels, 16, 60)], ['From', 11], ['To', 11], ...columns];
  const widths = widthsOf(all);
  const blocks = standingsOf(report).map(({ span, rows: models }, k) =>
    bandedRows(
      models.flatMap((model) =>
        rows(model, span).map((cells) => [text(model.label), date(span.from), date(span.to), ...cells]),
      ),
    ).map((row, n) => (k && !n ? row.map((cell): CellObject => ({ ...cell, topBorderStyle: 'thin' })) : row)),
  );
  return {
    name,
    widths,
    frozen: { rows: 1, columns: 1 },
    rows: [
      headerRow(all),
      ...blocks.flat(),
      [],
      ...(reading ? [noteRow(reading, widths, (cell) => cell)] : []),
      ...notes.map((note) => noteRow(note, widths, muted)),
      ...warningRows(warnings, widths),
    ],
  };
}

const ranking = ({ reading, warnings, skipped }: ScoredBacktest): Table => ({
  name: 'Ranking',
  columns: [
    ['Rank', 7],
    ['Log score', 10],
    ['Log score in the 90% set', 11],
    ['QLIKE', 10],
    ['Minimum variance, from returns', 14, '%² a day'],
    ['Minimum variance, realized', 12, '%² a day'],
    ['Variance in the 90% set', 11],
    ['Calibration, equal weight', 14],
    ['Calibration, minimum variance', 13],
  ],
  rows: (model) => [
    [
      figure(model.rank, 0),
      figure(model.logScore),
      inSet(model.logScoreConfidenceSet),
      figure(model.qlike),
      figure(model.minimumVariance),
      figure(model.minimumVarianceRealized),
      inSet(model.minimumVarianceConfidenceSet),
      figure(model.calibrationEqualWeight, 2),
      figure(model.calibrationMinimumVariance, 2),
    ],
  ],
  reading,
  notes: [
    'A higher log score is better; lower is better for QLIKE and the variances. The data cannot tell the models in a 90% confidence set apart. Calibration is squared return over forecast variance: above 1, risk was understated.',
  ],
  warnings: [...skipped.map(({ id, reason }) => `${id} did not run. ${reason}`), ...warnings],
});

const tests = ({ models, against }: ScoredBacktest): Table => ({
  name: 'Tests',
  columns: [
    ['Loss', 28],
    ['Mean loss difference', 12],
    ['Statistic', 10],
    ['p-value', 10],
    ['Conditional p-value', 13],
    ['Confidence set p-value', 13],
  ],
  rows(model, span) {
    const row = (loss: string, test: Comparison | null, place?: Membership | null) => [
      word(loss),
      figure(test?.lossDifference, 4),
      figure(test?.statistic, 2),
      pValue(test?.pValue),
      pValue(test?.conditionalPValue),
      pValue(place?.pValue),
    ];
    return [
      row('Negative log score', model.logScoreComparison, model.logScoreConfidenceSet),
      row(
        `Minimum variance (${span.minimumVarianceLoss})`,
        model.minimumVarianceComparison,
        model.minimumVarianceConfidenceSet,
      ),
    ];
  },
  notes: [
    `Giacomini-White tests against ${models[against]?.label ?? against}: a negative difference favours the model in the row. They take one pair at a time, while the confidence set allows for comparing many.`,
  ],
});

const VALUE_AT_RISK: Table = {
  name: 'Value at risk',
  columns: [
    ['Portfolio', 18],
    ['Level', 8],
    ['Breaches', 11],
    ['Expected', 11],
    ['Kupiec', 11, 'p-value'],
    ['Independence', 15, 'p-value'],
    ['Christoffersen', 16, 'p-value'],
  ],
  rows: ({ valueAtRisk }) =>
    (valueAtRisk ?? []).map((each) => [
      word(each.portfolio === 'equalWeight' ? 'Equal weight' : 'Minimum variance'),
      fromPercent(each.level, '0%'),
      figure(each.breaches, 0),
      figure(each.expected, 1),
      ...[each.kupiec, each.independence, each.christoffersen].map(pValue),
    ]),
  notes: [
    'A small p-value says that the number of breaches was wrong (Kupiec), that a breach changed the odds of one the next day (independence), or either (Christoffersen).',
  ],
};

const trading = ({ objective }: ScoredBacktest): Table => ({
  name: 'Trading',
  columns: [
    ['Return after costs', 13, 'in all'],
    ['Volatility', 11, 'a year'],
    ['Deepest drawdown', 12],
    ['Turnover', 11, 'a day'],
    ['Infeasible days', 12],
  ],
  rows: (model) => [
    [
      ...[model.returnAfterCosts, model.annualVolatility, model.maxDrawdown].map((value) =>
        fromPercent(value),
      ),
      number(model.turnover, FORMATS.percent),
      figure(model.infeasibleDays, 0),
    ],
  ],
  notes: [
    `${objective}, rebalanced daily under the portfolio's own constraints and costs. Equal weight pays the costs but ignores the constraints. Differences in return are mostly luck.`,
  ],
});

const PAPER_OBJECTIVE: Table = {
  name: 'Paper objective',
  columns: [
    ['Target', 11, 'a day'],
    ['Return earned', 11, 'a day'],
    ['Cumulative objective', 14, '%²'],
    ['Gross exposure', 12],
    ['Giacomini-White', 18, 'p-value'],
  ],
  rows: ({ targets }) =>
    targets.map((each) => [
      fromPercent(each.target, '0.0000%'),
      fromPercent(each.earnedReturn, '0.0000%'),
      number(each.cumulativeObjective, '#,##0.000'),
      number(each.grossExposure, FORMATS.percent),
      pValue(each.comparison?.pValue),
    ]),
  notes: [
    'The summed realized variance of the portfolio that aims at each target. A noisy forecast of the mean shrinks every position and so lowers it: read it beside the return earned and the exposure, and do not rank by it.',
  ],
};

export function scoreSheets(report: ScoredBacktest): Sheet[] {
  const tables = [ranking(report), tests(report), VALUE_AT_RISK, trading(report), PAPER_OBJECTIVE];
  return tables.map((table) => tableSheet(report, table));
}
