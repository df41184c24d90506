import { positionsIn } from '../ledger.ts';
import { blankSeries, entriesOf, type Panel } from '../panel.ts';
import { onDates } from '../select.ts';
import type { TradingDays } from './trading-days.ts';

/** The panel with its calendar, and with a blank row for each missed day, so that the next return spans it. */
export function withMissedDays(panel: Panel, found: TradingDays): Panel {
  const isInside = (date: string) => date > panel.dates[0] && date < panel.dates[panel.dates.length - 1];
  const calendar = { ...found, missed: found.missed.filter(isInside) };
  if (calendar.missed.length === 0) return { ...panel, calendar };
  const dates = [...panel.dates, ...calendar.missed].sort();
  const rows = positionsIn(dates, panel.dates);
  const spread = (series: Float64Array) => {
    const wider = blankSeries(dates.length);
    for (let t = 0; t < rows.length; t++) wider[rows[t]] = series[t];
    return wider;
  };
  const widened = { ...onDates(panel, dates, spread), calendar };
  // A range's overnight part would hold the whole gap's move.
  const afterGaps = rows.filter((row, t) => row > rows[t - 1] + 1);
  for (const [, ranges] of entriesOf(widened.rangeVariance)) for (const row of afterGaps) ranges[row] = NaN;
  return widened;
}

/** The days that were imported, without the blank rows of those that were missed. */
export const daysWithData = ({ dates, calendar }: Panel) => dates.length - (calendar?.missed.length ?? 0);
