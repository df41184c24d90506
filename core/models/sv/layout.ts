import { hasMeasure, type Observations } from '../../forecast/observations.ts';
import type { Identity } from '../../mcmc/memory.ts';
import type { Pair } from '../../numerics/pairs.ts';

/** What the series of a state stand for. */
export interface Layout {
  assets: string[];
  /** The moving pairs. */
  pairs: Pair[];
  measured: { x: boolean[]; w: boolean[] };
}

export const layoutOf = (assets: string[], pairs: Pair[], { x, w }: Observations): Layout => ({
  assets,
  pairs,
  measured: { x: x.map(hasMeasure), w: w.map(hasMeasure) },
});

export const identityOfLayout = ({ assets, pairs, measured }: Layout) => ({
  assets: JSON.stringify(assets),
  pairs: JSON.stringify(pairs),
  measured: JSON.stringify([...measured.x, ...measured.w]),
});

export function layoutOfIdentity(identity: Identity): Layout {
  const assets = JSON.parse(identity.assets) as string[];
  const measured = JSON.parse(identity.measured) as boolean[];
  return {
    assets,
    pairs: JSON.parse(identity.pairs) as Pair[],
    measured: { x: measured.slice(0, assets.length), w: measured.slice(assets.length) },
  };
}
