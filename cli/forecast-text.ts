import type { ForecastReport } from '../core/desk/api.ts';
import type { DayAhead, Forecast, Interval } from '../core/forecast/forecast.ts';
import { count } from '../core/format.ts';
import { type Columns, table, tableOf, withPercentSign } from './layout.ts';

/** A wider correlation matrix would wrap. */
const MOST_MATRIX_COLUMNS = 12;
const ASSETS_SIDE_BY_SIDE = 4;

const STARTS = { cold: 'Cold start', warm: 'Warm start', cached: 'From the cache' };

/** A model that does not sample gives a point, and no interval. */
const range = ({ lower, upper }: Interval) =>
  lower < upper ? `${withPercentSign(lower)} to ${withPercentSign(upper)}` : 'n/a';

/** What made the numbers and how far to trust them. It goes with them, since standard error may be lost. */
export function originText({ forecast, settings, start, startReason }: ForecastReport): string {
  const { model, base, convergence } = forecast;
  const fallback =
    model === settings.model
      ? ''
      : `, from daily returns alone: there are no realized measures for ${settings.model}`;
  return [
    `Model ${model}${fallback}.${base ? ` Its sampled part is ${base.model}.` : ''}`,
    `${STARTS[start]}. ${startReason}`,
    ...(convergence ? [convergence.message] : []),
  ].join('\n');
}

function assetsText({ horizon, assets, mean, covariance, volatility, base }: Forecast): string {
  return tableOf(assets, [
    ['Asset', (asset) => asset],
    ['1-day volatility', (_, i) => withPercentSign(volatility[i].value)],
    ['95% interval', (_, i) => range(volatility[i])],
    base && [`${base.model} alone`, (_, i) => withPercentSign(base.volatility[i].value)],
    horizon > 1 && [`${horizon}-day volatility`, (_, i) => withPercentSign(Math.sqrt(covariance[i][i]))],
    [`${horizon}-day mean`, (_, i) => withPercentSign(mean[i], 3)],
  ]);
}

function correlationText(assets: string[], covariance: number[][]): string {
  if (assets.length > MOST_MATRIX_COLUMNS) return 'The correlations are in --json and in the workbook.';
  const rows = covariance.map((row, i) => [
    `${i + 1} ${assets[i]}`,
    ...row.slice(0, i + 1).map((value, j) => (value / Math.sqrt(row[i] * covariance[j][j])).toFixed(2)),
  ]);
  return table([['Correlation', ...assets.map((_, i) => String(i + 1))], ...rows]);
}

function horizonText({ horizon, assets }: Forecast, daysAhead: DayAhead[]): string[] {
  const parts = [
    `The ${horizon}-day figures, the correlations and the covariance are those of the return summed\n` +
      `over all ${horizon} days. The 1-day volatility is the first day's.`,
    "Each day's own volatility, with its 95% interval:",
  ];
  for (let first = 0; first < assets.length; first += ASSETS_SIDE_BY_SIDE) {
    const shown = <Item>(items: Item[]) => items.slice(first, first + ASSETS_SIDE_BY_SIDE);
    const rows = daysAhead
      .slice(0, horizon)
      .map(({ volatility }, day) => [
        String(day + 1),
        ...shown(volatility).map((each) => `${withPercentSign(each.value)} (${range(each)})`),
      ]);
    parts.push(table([['Day', ...shown(assets)], ...rows]));
  }
  return parts;
}

export function forecastText(report: ForecastReport): string {
  const { forecast, detail } = report;
  const { asOf, horizon, assets, covariance } = forecast;
  return [
    `Forecast for the ${horizon > 1 ? `${horizon} trading days` : 'trading day'} after ${asOf}\n${originText(report)}`,
    assetsText(forecast),
    correlationText(assets, covariance),
    ...(horizon > 1 ? horizonText(forecast, detail?.daysAhead ?? []) : []),
  ].join('\n\n');
}

/** Parameters span many magnitudes, so small ones get more places. */
const estimate = (value: number) => value.toFixed(Math.abs(value) < 0.01 ? 6 : 4);
const diagnostic = (value: number | null, digits: number) => value?.toFixed(digits) ?? 'n/a';

export function parametersText({ forecast: { convergence }, detail, start }: ForecastReport): string {
  const rows = Object.entries(detail?.parameters ?? {}).flatMap(([family, summaries]) =>
    summaries.map((summary) => ({ ...summary, family })),
  );
  if (!rows.length) return 'This model has no parameters to show.';
  const columns: Columns<(typeof rows)[number]> = [
    ['Parameter', ({ family }) => family],
    ['Of', ({ name }) => name],
    ['Mean', ({ mean }) => estimate(mean)],
    ['SD', ({ sd }) => (convergence ? estimate(sd) : 'n/a')],
    [
      '95% interval',
      ({ lower, upper }) => (convergence ? `${estimate(lower)} to ${estimate(upper)}` : 'n/a'),
    ],
    ['Inefficiency', ({ inefficiency }) => diagnostic(inefficiency, 1)],
    ['Bulk ESS', ({ ess }) => diagnostic(ess, 0)],
    ['Tail ESS', ({ essTail }) => diagnostic(essTail, 0)],
    ['R-hat', ({ rhat }) => diagnostic(rhat, 3)],
  ];
  const notes = convergence
    ? [
        `The run had ${count(convergence.chains, 'chain')} of ${convergence.draws} sweeps, after ${convergence.burnIn} of burn-in.`,
        ...(start === 'cold' ? [] : ['After a warm start, the estimates also draw on earlier runs.']),
        ...(convergence.converged ? [] : ['The fit has not converged, so these estimates are provisional.']),
      ]
    : [];
  return [tableOf(rows, columns, 2), ...notes].join('\n');
}
