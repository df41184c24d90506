import { pairIndex } from '../../../../numerics/pairs.ts';
import type { Layout } from '../../../sv/layout.ts';

/** Per asset and per moving pair of one layout: its place in another, or −1 if it has none there. */
export interface Origins {
  assets: number[];
  pairs: number[];
}

export function originsOf(layout: Layout, other: Layout): Origins {
  const assets = layout.assets.map((name) => other.assets.indexOf(name));
  const moving = other.pairs.map(({ i, j }) => pairIndex(i, j));
  const pairs = layout.pairs.map(({ i, j }) =>
    assets[i] < 0 || assets[j] < 0 ? -1 : moving.indexOf(pairIndex(assets[i], assets[j])),
  );
  return { assets, pairs };
}

/** Whether, among the assets that both have, the other layout has every moving pair of this one, and the same measures. */
export function isHeldBy(layout: Layout, other: Layout): boolean {
  const { assets, pairs } = originsOf(layout, other);
  const { x, w } = layout.measured;
  return (
    assets.every((origin, asset) => origin < 0 || x[asset] === other.measured.x[origin]) &&
    layout.pairs.every(
      ({ i, j }, pair) =>
        assets[i] < 0 || assets[j] < 0 || (pairs[pair] >= 0 && w[pair] === other.measured.w[pairs[pair]]),
    )
  );
}

/** The old values in their new places, and `otherwise` where there is none. */
export const pick = <Value>(origins: number[], old: Value[], otherwise: (place: number) => Value) =>
  origins.map((origin, place) => (origin < 0 ? otherwise(place) : old[origin]));
