import type {
  Coverage,
  Membership,
  ScoredBacktest,
  Span,
  TargetScore,
} from '../../backtest/scoring/scores.ts';
import { standingsOf, type Standing } from '../../backtest/scoring/standings.ts';
import type { Comparison } from '../../backtest/statistics/giacomini-white.ts';
import { blank, date, decimals, FORMATS, fromPercent, muted, number, right, ruled, text } from './cells.ts';
import { bandedRows, headerRow, noteRow, warningRows, widthFor, widthsOf } from './rows.ts';
import { cellsOf, type Column, type DataColumn, headingsOf, type Sheet } from './sheet.ts';

const figure = (value: number | null | undefined, places = 3) => number(value, decimals(places));
const word = (value: string) => right(text(value));
const pValue = (value: number | null | undefined) => number(value, '[<0.001]"<0.001";0.000');
const inSet = (place: Membership | null) => (place ? word(place.included ? 'Yes' : 'No') : blank());

interface Table<Item> {
  name: string;
  columns: DataColumn<Item>[];
  /** What a model has a row for in one period. */
  items: (model: Standing, span: Span) => Item[];
  notes: string[];
  /** Stands first among the notes, at full strength. */
  reading?: string;
  warnings?: string[];
}

export function modelColumn({ models }: ScoredBacktest): Column {
  const labels = Object.values(models).map(({ label }) => label);
  return ['Model', widthFor(labels, 16, 60)];
}

/** One flat table for all periods, the whole one first, so that it can be filtered and pivoted. */
function tableSheet<Item>(
  report: ScoredBacktest,
  { name, columns, items, notes, reading, warnings = [] }: Table<Item>,
): Sheet {
  const all: Column[] = [modelColumn(report), ['From', 11], ['To', 11], ...headingsOf(columns)];
  const widths = widthsOf(all);
  const blocks = standingsOf(report).map(({ span, rows: models }, k) => {
    const period = [date(span.from), date(span.to)];
    const rows = models.flatMap((model) =>
      items(model, span).map((item) => [text(model.label), ...period, ...cellsOf(columns, item)]),
    );
    return bandedRows(rows).map((row, n) => (k && !n ? row.map(ruled) : row));
  });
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

const ranking = ({ reading, warnings, skipped }: ScoredBacktest): Table<Standing> => ({
  name: 'Ranking',
  columns: [
    ['Rank', 7, (model) => figure(model.rank, 0)],
    ['Log score', 10, (model) => figure(model.logScore)],
    ['Log score in the 90% set', 11, (model) => inSet(model.logScoreConfidenceSet)],
    ['QLIKE', 10, (model) => figure(model.qlike)],
    ['Minimum variance, from returns', 14, (model) => figure(model.minimumVariance), '%² a day'],
    ['Minimum variance, realized', 12, (model) => figure(model.minimumVarianceRealized), '%² a day'],
    ['Variance in the 90% set', 11, (model) => inSet(model.minimumVarianceConfidenceSet)],
    ['Calibration, equal weight', 14, (model) => figure(model.calibrationEqualWeight, 2)],
    ['Calibration, minimum variance', 13, (model) => figure(model.calibrationMinimumVariance, 2)],
    ['Log score per asset', 11, (model) => figure(model.logScorePerAsset, 4)],
    ['Minimum variance: volatility', 12, (model) => fromPercent(model.minimumVarianceVolatility), 'a year'],
    [
      'Minimum variance: turnover',
      12,
      (model) => number(model.minimumVarianceTurnover, FORMATS.percent),
      'a day',
    ],
  ],
  items: (model) => [model],
  reading,
  notes: [
    'A higher log score is better; lower is better for QLIKE and the variances. The data cannot tell the models in a 90% confidence set apart. Calibration is squared return over forecast variance: above 1, risk was understated.',
  ],
  warnings: [...skipped.map(({ id, reason }) => `${id} did not run. ${reason}`), ...warnings],
});

type TestedLoss = { loss: string; test: Comparison | null; place: Membership | null };

const tests = ({ models, against }: ScoredBacktest): Table<TestedLoss> => ({
  name: 'Tests',
  columns: [
    ['Loss', 28, ({ loss }) => word(loss)],
    ['Mean loss difference', 12, ({ test }) => figure(test?.lossDifference, 4)],
    ['Statistic', 10, ({ test }) => figure(test?.statistic, 2)],
    ['p-value', 10, ({ test }) => pValue(test?.pValue)],
    ['Conditional p-value', 13, ({ test }) => pValue(test?.conditionalPValue)],
    ['Confidence set p-value', 13, ({ place }) => pValue(place?.pValue)],
  ],
  items: (model, span) => [
    { loss: 'Negative log score', test: model.logScoreComparison, place: model.logScoreConfidenceSet },
    {
      loss: `Minimum variance (${span.minimumVarianceLoss})`,
      test: model.minimumVarianceComparison,
      place: model.minimumVarianceConfidenceSet,
    },
  ],
  notes: [
    `Giacomini-White tests against ${models[against]?.label ?? against}: a negative difference favours the model in the row. They take one pair at a time, while the confidence set allows for comparing many.`,
  ],
});

const valueAtRisk = ({ horizon }: ScoredBacktest): Table<Coverage> => ({
  name: 'Value at risk',
  columns: [
    ['Portfolio', 18, (each) => word(each.portfolio === 'equalWeight' ? 'Equal weight' : 'Minimum variance')],
    ['Level', 8, (each) => fromPercent(each.level, '0%')],
    ['Breaches', 11, (each) => figure(each.breaches, 0)],
    ['Expected', 11, (each) => figure(each.expected, 1)],
    ['Kupiec', 11, (each) => pValue(each.kupiec), 'p-value'],
    ['Independence', 15, (each) => pValue(each.independence), 'p-value'],
    ['Christoffersen', 16, (each) => pValue(each.christoffersen), 'p-value'],
  ],
  items: (model) => model.valueAtRisk ?? [],
  notes: [
    'A small p-value says that the number of breaches was wrong (Kupiec), that a breach changed the odds of one the next day (independence), or either (Christoffersen).',
    ...(horizon > 1
      ? [`Only forecasts ${horizon} days apart are counted, so that their spans do not overlap.`]
      : []),
  ],
});

const trading = ({ objective }: ScoredBacktest): Table<Standing> => ({
  name: 'Trading',
  columns: [
    ['Return after costs', 13, (model) => fromPercent(model.returnAfterCosts), 'in all'],
    ['Volatility', 11, (model) => fromPercent(model.annualVolatility), 'a year'],
    ['Deepest drawdown', 12, (model) => fromPercent(model.maxDrawdown)],
    ['Turnover', 11, (model) => number(model.turnover, FORMATS.percent), 'a day'],
    ['Infeasible days', 12, (model) => figure(model.infeasibleDays, 0)],
  ],
  items: (model) => [model],
  notes: [
    `${objective}, rebalanced daily under the portfolio's own constraints and costs. Equal weight pays the costs but ignores the constraints. Differences in return are mostly luck.`,
  ],
});

const PAPER_OBJECTIVE: Table<TargetScore> = {
  name: 'Paper objective',
  columns: [
    ['Target', 11, (each) => fromPercent(each.target, '0.0000%'), 'a day'],
    ['Return earned', 11, (each) => fromPercent(each.earnedReturn, '0.0000%'), 'a day'],
    ['Cumulative objective', 14, (each) => number(each.cumulativeObjective, '#,##0.000'), '%²'],
    ['Gross exposure', 12, (each) => number(each.grossExposure, FORMATS.percent)],
    ['Giacomini-White', 18, (each) => pValue(each.comparison?.pValue), 'p-value'],
  ],
  items: ({ targets }) => targets,
  notes: [
    'The summed realized variance of the portfolio that aims at each target. A noisy forecast of the mean shrinks every position and so lowers it: read it beside the return earned and the exposure, and do not rank by it.',
  ],
};

export function scoreSheets(report: ScoredBacktest): Sheet[] {
  const sheet = <Item>(table: Table<Item>) => tableSheet(report, table);
  return [
    sheet(ranking(report)),
    sheet(tests(report)),
    sheet(valueAtRisk(report)),
    sheet(trading(report)),
    sheet(PAPER_OBJECTIVE),
  ];
}
