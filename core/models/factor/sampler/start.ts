import { knownMean } from '../../../numerics/lists.ts';
import type { Random } from '../../../numerics/random.ts';
import { LOG_SQUARE, type Shared, SHARED_PRIORS, type State, type Target } from '../model.ts';

const { usual, small } = LOG_SQUARE;

/** Chains start this many prior deviations apart, so that their agreement means something. */
const SCATTER = 0.7;

export const looksSmall = (logSquare: number, mu: number) => logSquare - mu < (usual.mean + small.mean) / 2;

export function assetStart({ logSquares, x, priors }: Target, asset: number): State['assets'][number] {
  const mu = knownMean(logSquares[asset]) - usual.share * usual.mean - small.share * small.mean;
  return {
    mu,
    xi: knownMean(x[asset].map((value) => value - mu)),
    noise: priors.sigmaU.d / priors.sigmaU.n,
    isSmall: Uint8Array.from(logSquares[asset], (value) => Number(looksSmall(value, mu))),
  };
}

export function coldState(target: Target, random: Random): State {
  const path = () => new Float64Array(target.market.length);
  const shared = Object.entries(SHARED_PRIORS).map(([name, { mean, variance }]) => [
    name,
    mean + SCATTER * Math.sqrt(variance) * random.normal(),
  ]);
  return {
    shared: Object.fromEntries(shared) as Shared,
    book: { lasting: path(), passing: path(), day: path() },
    assets: target.x.map((_, asset) => assetStart(target, asset)),
  };
}
