import type { Reading } from '../../import/reading.ts';
import type { MarketData } from '../../store/market-data.ts';
import type { Glimpse } from '../reports.ts';

const ASSETS = 3;
const ROWS = 5;
const POINTS = 250;
/** A morning's file has one day, which means little without those before it. */
const FEWEST_DAYS = 60;

const orNull = (value: number | undefined) => (value === undefined || Number.isNaN(value) ? null : value);

/** Enough of what the files gave for a person to see that they were understood. Null if they gave no series. */
export function glimpseOf({ series }: Reading, { ledger, panel }: MarketData): Glimpse | null {
  const assets = [...new Set(series.map(({ asset }) => asset))].slice(0, ASSETS);
  const given = new Set(series.flatMap(({ asset, dates }) => (assets.includes(asset) ? dates : [])));
  const dates = [...given].sort();
  if (dates.length === 0) return null;
  const positions = assets.map((asset) => ledger.assets.indexOf(asset));
  const rows = dates.slice(0, ROWS).map((date) => {
    const [day, t] = [ledger.dates.indexOf(date), panel.dates.indexOf(date)];
    const variances = positions.map(
      (i) => orNull(panel.realizedVariance[i][t]) ?? panel.rangeVariance?.[i]?.[t],
    );
    return {
      date,
      prices: positions.map(
        (i) => orNull(ledger.closes[i]?.[day]) ?? orNull(ledger.intradayCloses[i]?.[day]),
      ),
      returns: positions.map((i) => orNull(panel.returns[i][t])),
      realizedVolatilities: variances.map((variance) => orNull(Math.sqrt(variance ?? NaN))),
    };
  });

  const end = panel.dates.findLastIndex((date) => date <= dates[dates.length - 1]) + 1;
  const first = panel.dates.findIndex((date) => date >= dates[0]);
  const start = Math.max(Math.min(first, end - FEWEST_DAYS), 0);
  const step = Math.ceil((end - start) / POINTS);
  const shown = <Value>(values: Value[]) => values.filter((_, n) => (values.length - 1 - n) % step === 0);
  const growth = positions.map((i) => {
    let total = 0;
    const levels = Array.from(panel.returns[i].subarray(start, end), (value) =>
      Number.isNaN(value) ? null : 100 * Math.exp((total += value) / 100),
    );
    return shown(levels);
  });
  return { assets, rows, dates: shown(panel.dates.slice(start, end)), growth };
}
