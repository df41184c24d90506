import type { Tuning } from '../../../../mcmc/proposals.ts';
import { meanOf, only } from '../../../../numerics/lists.ts';
import { type Origins, pick } from './origins.ts';

type MrsvTuning = Tuning & { tilts?: number[] };

/** The step sizes for other assets. A joining asset or pair starts from the mean of the others. */
export function translateTuning({ logSizes, tilts }: MrsvTuning, { assets, pairs }: Origins): MrsvTuning {
  // A kind of move that is not listed is tuned afresh.
  const origins: Record<string, number[] | undefined> = {
    gPass: [0],
    levelShift: [0],
    gBlock: pairs,
    gLaw0: pairs,
    mLaw0: assets,
    sigmaU: assets,
    // The last of the volatility groups is all assets together.
    hBlock: [...assets, ...only(assets.length > 1, logSizes.hBlock.length - 1)],
  };
  const sizes = Object.entries(logSizes).flatMap(([name, old]): [string, number[]][] =>
    origins[name] && old.length > 0 ? [[name, pick(origins[name], old, () => meanOf(old))]] : [],
  );
  return { logSizes: Object.fromEntries(sizes), tilts: tilts && pick(pairs, tilts, () => 0) };
}
