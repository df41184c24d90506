import { indicesTo, knownCount } from '../numerics/lists.ts';
import { withMissedDays } from './calendars/missed-days.ts';
import { tradingDaysOf } from './calendars/trading-days.ts';
import { correctedLedger } from './corrections.ts';
import { applyFix, type Fix, setRangesAside } from './fixes.ts';
import type { Ledger } from './ledger.ts';
import { blankSeries, knownSpan, mapFamily, type Panel } from './panel.ts';
import { rangeVarianceOf } from './ranges.ts';
import { returnsOf } from './returns.ts';
import { allSeries, onDates, pickDays } from './select.ts';
import type { DataSettings } from './settings.ts';

/** A dropped day's return is carried to the asset's next day, so that none of the move is lost. */
function onCommonCalendar(panel: Panel): Panel {
  const spans = panel.returns.map(knownSpan);
  const lastShared = Math.min(
    ...spans.map(([, last]) => last).filter((last) => last >= panel.dates.length - 5),
  );
  const isCommon = (t: number) =>
    t <= lastShared &&
    panel.returns.every(
      (series, asset) => !Number.isNaN(series[t]) || t < spans[asset][0] || t > spans[asset][1],
    );
  const days = indicesTo(panel.dates.length).filter(isCommon);
  const kept = new Set(days);
  for (const series of panel.returns) {
    let carried = 0;
    for (let t = 0; t < series.length; t++) {
      if (kept.has(t)) [series[t], carried] = [series[t] + carried, 0];
      else carried += series[t] || 0;
    }
  }
  return pickDays(panel, days);
}

/** The data that models see: returns and ranges worked out from prices, and the fixes applied. */
export function panelOf(
  imported: Ledger,
  fixes: readonly Fix[],
  { ranges = true, calendar }: DataSettings = {},
): Panel {
  const ledger = correctedLedger(imported, fixes);
  const { assets, dates } = ledger;
  // A fix can only take a measure away, so the assets without any can share one series.
  const blank = blankSeries(dates.length);
  let panel: Panel = {
    assets,
    dates,
    returns: assets.map((_, asset) => returnsOf(ledger, asset)),
    realizedVariance: assets.map((_, asset) => ledger.realizedVariance[asset]?.slice() ?? blank),
    realizedCorrelation: mapFamily(ledger.realizedCorrelation, (series) =>
      knownCount(series) > 0 ? series.slice() : undefined,
    ),
  };
  const tradingDays = tradingDaysOf(dates, panel.returns, calendar);
  for (const fix of fixes) applyFix(panel, fix);
  const rangeVariance = ranges
    ? mapFamily(panel.returns, (returns, asset) => rangeVarianceOf(ledger, asset, returns))
    : [];
  if (rangeVariance.length > 0) panel.rangeVariance = rangeVariance;
  setRangesAside(panel, fixes);
  if (fixes.some(({ kind }) => kind === 'common-calendar')) panel = onCommonCalendar(panel);
  // The day of the first price has nothing to show for it.
  const startsEmpty = panel.dates.length > 1 && allSeries(panel).every((series) => Number.isNaN(series[0]));
  if (startsEmpty) panel = onDates(panel, panel.dates.slice(1), (series) => series.subarray(1));
  return withMissedDays(panel, tradingDays);
}
