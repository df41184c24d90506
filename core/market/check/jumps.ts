import { type Fix, fixId, isSameJump } from '../fixes.ts';
import type { Ledger } from '../ledger.ts';
import type { Panel } from '../panel.ts';
import type { Finding } from './finding.ts';
import { jumpAt } from './jump.ts';
import { dayOfReturn, latestQuoteFinding, roundTrip, SMALLEST_SPIKE, unitsFinding } from './prices.ts';
import { SMALLEST_SPLIT, splitFinding } from './splits.ts';

/** The first day from `from` on whose return is worth a closer look, or −1. Nearly every day is passed over here. */
function nextJump(returns: Float64Array, from: number): number {
  for (let t = from; t < returns.length; t++) {
    const size = Math.abs(returns[t]);
    if (size > SMALLEST_SPIKE && (size > SMALLEST_SPLIT || dayOfReturn(returns, t) >= 0)) return t;
  }
  return -1;
}

function assetFindings(panel: Panel, ledger: Ledger, asset: number): Finding[] {
  const returns = panel.returns[asset];
  const findings: (Finding | undefined)[] = [];
  for (let t = nextJump(returns, 0); t >= 0; t = nextJump(returns, t + 1)) {
    const jump = jumpAt(panel, ledger, asset, t);
    const trip = roundTrip(jump);
    if (trip) {
      findings.push(trip.finding);
      t = trip.back;
    } else if (Math.abs(jump.size) > SMALLEST_SPLIT) findings.push(unitsFinding(jump) ?? splitFinding(jump));
  }
  const last = returns.findLastIndex((value) => !Number.isNaN(value));
  if (Math.abs(returns[last]) <= SMALLEST_SPLIT)
    findings.push(latestQuoteFinding(jumpAt(panel, ledger, asset, last)));
  return findings.filter((each) => each !== undefined);
}

/** A morning's import and its trade list both ask. A panel never changes, and has one ledger. */
const found = new WeakMap<Panel, Finding[]>();

/** Splits, crashes and wrong prices. The ledger is the corrected one. */
export function jumpFindings(panel: Panel, ledger: Ledger): Finding[] {
  const findings =
    found.get(panel) ?? panel.assets.flatMap((_, asset) => assetFindings(panel, ledger, asset));
  found.set(panel, findings);
  return findings;
}

/** Whether the user has said that this very jump is real. */
export function isConfirmed({ confirmation }: Finding, fixes: readonly Fix[]): boolean {
  return fixes.some(
    (fix) =>
      fix.kind === 'confirm' &&
      confirmation !== null &&
      fixId(fix) === fixId(confirmation) &&
      fix.to === confirmation.to &&
      isSameJump(confirmation.seen, fix.seen),
  );
}
