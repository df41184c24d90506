import { InputError } from '../errors.ts';
import type { Panel } from './panel.ts';

/** The median absolute value of a standard normal. */
const NORMAL_MEDIAN = 0.6745;
/** Enough values for their median to be trusted within a factor of two or so. */
export const ENOUGH_VALUES = 20;
/** Further apart than this, two volatilities are in different units. Annualising alone makes it 16. */
const SCALE_MISMATCH = 8;
const WEEK = 7;

export interface Scale {
  /** A robust daily volatility. NaN without values. */
  volatility: number;
  values: number;
}

/** The typical size of returns or of realized variances, as a volatility. Zeros say nothing of units. */
export function scaleOf(family: Float64Array[], of: 'returns' | 'realizedVariance'): Scale {
  const all = new Float64Array(family.reduce((total, series) => total + series.length, 0));
  let values = 0;
  for (const series of family) for (const value of series) if (value) all[values++] = Math.abs(value);
  const median = values ? all.subarray(0, values).sort()[values >> 1] : NaN;
  return { volatility: of === 'returns' ? median / NORMAL_MEDIAN : Math.sqrt(median), values };
}

/** Refuses returns and realized variances that cannot be in the same units. */
export function checkScalesAgree(panel: Panel, place: string): void {
  panel.assets.forEach((asset, i) => {
    const returns = scaleOf([panel.returns[i]], 'returns');
    const realized = scaleOf([panel.realizedVariance[i]], 'realizedVariance');
    if (Math.min(returns.values, realized.values) < ENOUGH_VALUES) return;
    const ratio = realized.volatility / returns.volatility;
    if (ratio < SCALE_MISMATCH && ratio > 1 / SCALE_MISMATCH) return;
    throw new InputError(
      `${place}, column ${asset}: the returns show a daily volatility near ${returns.volatility.toPrecision(2)}% ` +
        `but the realized variances one near ${realized.volatility.toPrecision(2)}%, so their units differ. ` +
        'Give daily values, not annualised ones, and import the files one at a time, each with its own --units.',
    );
  });
}

function datesWithout(panel: Panel, family: Float64Array[]): string[] {
  return panel.dates.filter((_, t) => family.every((series) => Number.isNaN(series[t])));
}

/** What is incomplete about the days that an import touched. */
export function calendarWarnings(panel: Panel, touched: ReadonlySet<string>): string[] {
  const warnings: string[] = [];
  for (const [family, what] of [
    [panel.returns, 'returns'],
    [panel.realizedVariance, 'realized measures'],
  ] as const) {
    const dates = datesWithout(panel, family).filter((date) => touched.has(date));
    if (dates.length === 1)
      warnings.push(`${dates[0]} has no ${what}. They count as missing until imported.`);
    if (dates.length > 1) {
      warnings.push(
        `${dates.length} days between ${dates[0]} and ${dates.at(-1)} have no ${what}. They count as missing until imported.`,
      );
    }
  }
  const breaks = panel.dates.flatMap((date, t) => {
    if (t === 0 || !touched.has(date)) return [];
    const days = (Date.parse(date) - Date.parse(panel.dates[t - 1])) / 86_400_000;
    // Markets have closed for a week, so within one import it takes two to raise a doubt.
    return days >= (touched.has(panel.dates[t - 1]) ? 2 * WEEK : WEEK)
      ? [`${panel.dates[t - 1]} to ${date}`]
      : [];
  });
  if (breaks.length) {
    warnings.push(
      `The dates jump by a week or more from ${breaks[0]}${breaks.length > 1 ? ` and in ${breaks.length - 1} more places` : ''}. ` +
        'Each row counts as the next trading day, so import any days that were left out.',
    );
  }
  return warnings;
}
