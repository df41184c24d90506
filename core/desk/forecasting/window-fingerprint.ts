import { fingerprint, jsonDigest } from '../../market/fingerprint.ts';
import type { Panel } from '../../market/panel.ts';
import { lastDays } from '../../market/select.ts';
import { knownCount } from '../../numerics/lists.ts';

/** This decides whether an asset's first return in the window is one day's or spans a gap. */
function stateBefore(earlierReturns: Float64Array): 'unlisted' | 'halted' | 'trading' {
  if (!knownCount(earlierReturns)) return 'unlisted';
  return Number.isNaN(earlierReturns.at(-1)) ? 'halted' : 'trading';
}

/** SHA-256 of all that a fit on the last `window` days reads from the panel, in hexadecimal. */
export function windowFingerprint(panel: Panel, window: number): string {
  const before = panel.returns.map((series) => stateBefore(series.subarray(0, -window)));
  return jsonDigest([fingerprint(lastDays(panel, window)), before]);
}
