import type { Membership, ScoredBacktest } from '../core/backtest/scoring/scores.ts';
import { standingsOf, type Standing } from '../core/backtest/scoring/standings.ts';
import type { Comparison } from '../core/backtest/statistics/giacomini-white.ts';
import { count } from '../core/format.ts';
import { table, tableOf, withPercentSign } from './layout.ts';

const LINE_WIDTH = 100;
const NONE = '-';

const wrap = (paragraph: string) =>
  paragraph.replace(new RegExp(`(.{1,${LINE_WIDTH}})(?: |$)`, 'g'), '$1\n').trimEnd();

const fixed = (value: number | null, digits: number) => value?.toFixed(digits) ?? NONE;
const share = (value: number | null, digits: number, scale = 1) =>
  value === null ? NONE : withPercentSign(scale * value, digits);
const starred = (value: string, place: Membership | null) => `${value}${place?.included ? '*' : ' '}`;

function pValue(test: Comparison | null): string {
  if (!test) return NONE;
  return test.pValue < 0.001 ? '<0.001' : test.pValue.toFixed(3);
}

function rankingTable(rows: Standing[], realized: boolean): string {
  const variance = (row: Standing) => (realized ? row.minimumVarianceRealized : row.minimumVariance);
  return tableOf(rows, [
    ['Model', (row) => row.id],
    ['Log score ', (row) => starred(fixed(row.logScore, 3), row.logScoreConfidenceSet)],
    ['p', (row) => pValue(row.logScoreComparison)],
    ['QLIKE', (row) => fixed(row.qlike, 3)],
    ['Min. variance ', (row) => starred(fixed(variance(row), 3), row.minimumVarianceConfidenceSet)],
    ['p', (row) => pValue(row.minimumVarianceComparison)],
    ['Ratio EW', (row) => fixed(row.calibrationEqualWeight, 2)],
    ['Ratio MV', (row) => fixed(row.calibrationMinimumVariance, 2)],
  ]);
}

function minimumVarianceText(rows: Standing[]): string {
  return `The minimum-variance portfolio, without constraints\n${tableOf(rows, [
    ['Model', (row) => row.id],
    ['Volatility a year', (row) => share(row.minimumVarianceVolatility, 2)],
    ['Turnover a day', (row) => share(row.minimumVarianceTurnover, 1, 100)],
  ])}`;
}

function breachesText(rows: Standing[], horizon: number): string[] {
  const tested = rows.flatMap(({ id, valueAtRisk }) => (valueAtRisk ? { id, valueAtRisk } : []));
  if (!tested.length) return [];
  const { valueAtRisk: kinds } = tested[0];
  const breaches = table([
    [
      'Model',
      ...kinds.map(({ portfolio, level }) => `${portfolio === 'equalWeight' ? 'EW' : 'MV'} ${level}% `),
    ],
    ['Expected', ...kinds.map(({ expected }) => `${expected.toFixed(1)} `)],
    ...tested.map(({ id, valueAtRisk }) => [
      id,
      ...valueAtRisk.map((each) => `${each.breaches}${each.kupiec < 0.05 ? '!' : ' '}`),
    ]),
  ]);
  const spans = horizon > 1 ? ` in separate spans of ${horizon} days` : '';
  return [`Value-at-risk breaches${spans} (! fails Kupiec's test at 5%)\n${breaches}`];
}

function tradingText(rows: Standing[], objective: string): string {
  return `${objective}, under the portfolio's constraints and after costs\n${table([
    ['Model', 'Return', 'Volatility a year', 'Drawdown', 'Turnover a day', 'Infeasible days'],
    ...rows.map((row) => [
      row.id,
      ...[row.returnAfterCosts, row.annualVolatility, row.maxDrawdown].map((value) => share(value, 1)),
      share(row.turnover, 1, 100),
      String(row.infeasibleDays),
    ]),
  ])}`;
}

function objectiveText(rows: Standing[]): string[] {
  const lines = rows[0].targets.flatMap(({ target }, k) =>
    rows.map(({ id, targets: { [k]: score } }, place) => [
      place ? '' : `${target}%`,
      id,
      fixed(score.cumulativeObjective, 3),
      pValue(score.comparison),
      share(score.earnedReturn, 4),
      share(score.grossExposure, 1, 100),
    ]),
  );
  const head = ['Target', 'Model', 'Cumulative variance', 'p', 'Earned a day', 'Gross exposure'];
  const title = "The paper's objective (a noisy mean lowers it, so do not rank by it)";
  return lines.length ? [`${title}\n${table([head, ...lines], 2)}`] : [];
}

/** Warnings are left to standard error. */
export function backtestText(report: ScoredBacktest): string {
  const { portfolio, assets, window, horizon, against, objective, skipped } = report;
  const periods = standingsOf(report).flatMap(({ span, rows }, k) => {
    const realized = span.minimumVarianceLoss === 'realized';
    const source = realized ? 'realized covariances' : 'returns';
    const legend =
      `* In the 90% model confidence set. p: Giacomini-White test against ${against}. Ratios are squared return ` +
      'over forecast variance for the equal-weight (EW) and minimum-variance (MV) portfolios: above 1, risk was understated.';
    return [
      `${span.from} to ${span.to}, ${count(span.days, 'day')} (minimum variance from ${source})\n${rankingTable(rows, realized)}`,
      ...(k ? [] : [wrap(legend)]),
      minimumVarianceText(rows),
      ...breachesText(rows, horizon),
      tradingText(rows, objective),
      ...objectiveText(rows),
    ];
  });
  return [
    `Backtest of "${portfolio}": ${count(assets.length, 'asset')}, a window of ${count(window, 'day')}${horizon > 1 ? `, a horizon of ${horizon} days` : ''}.`,
    wrap(report.reading),
    ...skipped.map(({ id, reason }) => wrap(`${id} did not run. ${reason}`)),
    ...periods,
  ].join('\n\n');
}
