import { isConfirmed, jumpFindings } from '../../market/check/jumps.ts';
import { correctedLedger } from '../../market/corrections.ts';
import type { MarketData } from '../../store/market-data.ts';

const CURE = 'Confirm the price, correct it or set it aside in the data check (mrsv check).';

/** Why no trades may be listed in `assets` as of that day, each with its cure. */
export function reasonsToWithhold(
  { panel, ledger, fixes }: MarketData,
  assets: string[],
  asOf: string,
): string[] {
  const latestDay = (asset: string) => {
    const returns = panel.returns[panel.assets.indexOf(asset)];
    return panel.dates.findLast((date, t) => date <= asOf && !Number.isNaN(returns[t])) ?? '';
  };
  return jumpFindings(panel, correctedLedger(ledger, fixes)).flatMap((finding) => {
    const [{ doubtful, message }, [asset]] = [finding, finding.assets];
    if (!doubtful || !assets.includes(asset) || isConfirmed(finding, fixes)) return [];
    const day = latestDay(asset);
    const isLatest = (doubtful.from ?? day) <= day && day <= (doubtful.to ?? day);
    return isLatest ? [`The latest price of ${asset} is doubtful. ${message} ${CURE}`] : [];
  });
}
