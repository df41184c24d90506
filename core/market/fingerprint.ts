import { createHash } from 'node:crypto';
import { pairCount } from '../numerics/pairs.ts';
import { entriesOf, type Panel } from './panel.ts';
import { allSeries } from './select.ts';

/** SHA-256 of a value's JSON, in hexadecimal. */
export const jsonDigest = (value: unknown) =>
  createHash('sha256').update(JSON.stringify(value)).digest('hex');

/** Which series `allSeries` lists. Empty for every pair and no range, which is all that format 1 knew. */
export function layoutOf({ assets, realizedCorrelation, rangeVariance }: Panel): string {
  const [pairs, ranges] = [realizedCorrelation, rangeVariance].map((family) =>
    entriesOf(family).map(([position]) => position),
  );
  return pairs.length === pairCount(assets.length) && ranges.length === 0
    ? ''
    : JSON.stringify([pairs, ranges]);
}

/** SHA-256 of the assets, dates and values, in hexadecimal. */
export function fingerprint(panel: Panel): string {
  const hash = createHash('sha256').update(JSON.stringify([panel.assets, panel.dates]) + layoutOf(panel));
  const bytes = new DataView(new ArrayBuffer(8 * panel.dates.length));
  for (const series of allSeries(panel)) {
    for (let t = 0; t < series.length; t++) {
      // NaN has many bit patterns and zero has two. Equal data must hash alike.
      if (Number.isNaN(series[t])) bytes.setBigUint64(8 * t, 0x7ff8000000000000n, true);
      else bytes.setFloat64(8 * t, series[t] + 0, true);
    }
    hash.update(bytes);
  }
  return hash.digest('hex');
}
