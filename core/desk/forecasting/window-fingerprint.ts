import { fingerprint, jsonDigest } from '../../market/fingerprint.ts';
import type { Panel } from '../../market/panel.ts';
import { onDates } from '../../market/select.ts';

/** This decides whether an asset's first return in the window is one day's or spans a gap. */
function stateBefore(earlierReturns: Float64Array): 'unlisted' | 'halted' | 'trading' {
  if (earlierReturns.every(Number.isNaN)) return 'unlisted';
  return Number.isNaN(earlierReturns.at(-1)) ? 'halted' : 'trading';
}

/** SHA-256 of all that a fit on the last `window` days reads from the panel, in hexadecimal. */
export function windowFingerprint(panel: Panel, window: number): string {
  const before = panel.returns.map((series) => stateBefore(series.subarray(0, -window)));
  const seen = onDates(panel, panel.dates.slice(-window), (series) => series.subarray(-window));
  return jsonDigest([fingerprint(seen), before]);
}
