import { describeSplit, type Fix } from '../fixes.ts';
import type { Ledger } from '../ledger.ts';
import type { Panel } from '../panel.ts';
import { type Finding, finding } from './finding.ts';
import { around, medianSize, robustVolatility } from './typical.ts';

const FORWARD = [1.5, 2, 3, 4, 5, 6, 7, 8, 10, 12, 15, 20, 25, 30, 40, 50, 100];
const RATIOS = [...FORWARD, ...FORWARD.map((ratio) => 1 / ratio)];
/** In percent: less than a 3-for-2 split on a good day. */
const SMALLEST_JUMP = 33;

/** The ratios that would leave an ordinary move, the likeliest first, if the others are far less likely. */
function plausibleRatios(jump: number, volatility: number): number[] {
  const misfit = (ratio: number) => ((jump + 100 * Math.log(ratio)) / volatility) ** 2;
  const ranked = [...RATIOS].sort((a, b) => misfit(a) - misfit(b));
  return ranked.filter((ratio) => misfit(ratio) < Math.min(25, misfit(ranked[0]) + 9));
}

function splitFinding(panel: Panel, ledger: Ledger, asset: number, t: number): Finding | undefined {
  const [name, date, seen] = [panel.assets[asset], panel.dates[t], panel.returns[asset][t]];
  const variances = panel.realizedVariance[asset];
  const volatility = Math.max(robustVolatility(around(panel.returns[asset], t), 5) || 2, 1);
  if (Math.abs(seen) < 6 * volatility || seen * seen < 9 * variances[t]) return undefined;
  // A split happens overnight, so the opening price measures it better than the close.
  const session = ledger.sessionReturns[asset]?.[ledger.dates.indexOf(date)] ?? NaN;
  const ratios = Number.isNaN(session)
    ? plausibleRatios(seen, volatility)
    : plausibleRatios(seen - session, 0.7 * volatility);
  const isLarge = Math.abs(seen) > 60;
  // News that moves a price by a third also makes a wild session, and a split does not.
  const isNews = variances[t] > 4 * medianSize(around(variances, t));
  if (!isLarge && (isNews || ratios.length === 0)) return undefined;

  const move = `${name} ${seen < 0 ? 'falls' : 'rises'} ${Math.abs(100 * Math.expm1(seen / 100)).toFixed(0)}% on ${date}`;
  const reading =
    ratios.length > 0
      ? `which ${isLarge ? 'looks like' : 'could be'} a ${ratios.map(describeSplit).join(' or ')} split.`
      : 'which fits no usual split. Check the price.';
  return finding('split', isLarge ? 'warning' : 'note', `${move}, ${reading}`, {
    assets: [name],
    date,
    fixes: ratios.map((ratio): Fix => ({ kind: 'split', asset: name, date, ratio, seen })),
    // Prices do double on news, while reverse splits are seldom that small.
    clearCut: ratios.length === 1 && (ratios[0] >= 2 || ratios[0] <= 1 / 4),
  });
}

export function splitFindings(panel: Panel, ledger: Ledger): Finding[] {
  const findings: Finding[] = [];
  panel.returns.forEach((returns, asset) => {
    for (let t = 0; t < returns.length; t++) {
      const found = Math.abs(returns[t]) > SMALLEST_JUMP && splitFinding(panel, ledger, asset, t);
      if (found) findings.push(found);
    }
  });
  return findings;
}
