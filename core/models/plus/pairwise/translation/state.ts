import { rowsOf } from '../../../../numerics/small-matrix.ts';
import type { Pair } from '../../../../numerics/pairs.ts';
import type { Measurement, Processes, State } from '../../../sv/state.ts';
import { shrinkJoiningPairs } from './joining-pairs.ts';
import { type Origins, pick } from './origins.ts';

/**
 * A chain's state for other assets. What has no origin comes from `fresh`, a state of those assets on the same days.
 * Principal submatrices of Ψ and of every R_t are positive definite, so only a joining asset needs care.
 */
export function translateState(old: State, origins: Origins, pairs: Pair[], fresh: () => State): State {
  const { assets } = origins;
  const isJoined = assets.includes(-1);
  const start = isJoined ? fresh() : old;
  const by =
    (places: number[]) =>
    <Value>(read: (state: State) => Value[]) =>
      pick(places, read(old), (place) => read(start)[place]);
  const [byAsset, byPair] = [by(assets), by(origins.pairs)];
  const measurement = (each: typeof byAsset, key: 'x' | 'w'): Measurement => ({
    bias: each(({ parameters }) => parameters[key].bias),
    variance: each(({ parameters }) => parameters[key].variance),
  });
  const processes = (each: typeof byAsset, key: 'm' | 'g'): Processes => ({
    level: each(({ parameters }) => parameters[key].level),
    persistence: each(({ parameters }) => parameters[key].persistence),
    variance: each(({ parameters }) => parameters[key].variance),
  });
  // Block diagonal over the old and the joining assets, until its first draw.
  const psi = rowsOf(assets.length, assets.length, (a, b) => {
    if (assets[a] >= 0 && assets[b] >= 0) return old.parameters.psi[assets[a]][assets[b]];
    return assets[a] < 0 && assets[b] < 0 ? start.parameters.psi[a][b] : 0;
  });
  const g = byPair((state) => state.g);
  return {
    parameters: {
      mu: byAsset(({ parameters }) => parameters.mu),
      phi: byAsset(({ parameters }) => parameters.phi),
      psi,
      lambda: byAsset(({ parameters }) => parameters.lambda),
      x: measurement(byAsset, 'x'),
      w: measurement(byPair, 'w'),
      m: processes(byAsset, 'm'),
      g: processes(byPair, 'g'),
    },
    h: byAsset((state) => state.h),
    g: isJoined
      ? shrinkJoiningPairs(
          g,
          pairs,
          assets.map((origin) => origin < 0),
        )
      : g,
    m: byAsset((state) => state.m),
    y: byAsset((state) => state.y),
  };
}
