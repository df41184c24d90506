import type { Band } from '../../forecast/forecast.ts';
import { Z_95 } from '../../numerics/normal.ts';
import { pairsOf } from '../../numerics/pairs.ts';
import type { History } from './history.ts';

/** Beyond this, a path for every pair would be most of what is stored. */
const MOST_ASSETS = 40;
const HALF_LIFE = 40;

/** Fisher's 95% limits for a correlation from so many days are `limitOf` it and ± this. */
export const marginOf = (days: number) => Math.tanh(Z_95 / Math.sqrt(days));
export const limitOf = (rho: number, margin: number) => (rho + margin) / (1 + rho * margin);

/** For each pair, a moving correlation of the shocks over the last `days`. */
export function correlationPathsOf(
  { shocks, realizedCorrelation }: History,
  assets: string[],
  days: number,
): Band[] {
  if (assets.length > MOST_ASSETS) return [];
  const decay = 0.5 ** (1 / HALF_LIFE);
  const margin = marginOf((1 + decay) / (1 - decay));
  const first = shocks.market.length - days;
  return pairsOf(assets.length).map(({ i, j }, pair) => {
    const [a, b] = [shocks.assets[i], shocks.assets[j]];
    const [value, lower, upper, realized] = [0, 1, 2, 3].map(() => new Float32Array(days).fill(NaN));
    let [aa, ab, bb] = [1, 0, 1];
    for (let t = Math.max(first - 5 * HALF_LIFE, 0); t < a.length; t++) {
      if (!Number.isNaN(a[t] + b[t])) {
        aa = decay * aa + a[t] * a[t];
        ab = decay * ab + a[t] * b[t];
        bb = decay * bb + b[t] * b[t];
      }
      if (t < first || ab === 0) continue;
      const rho = ab / Math.sqrt(aa * bb);
      value[t - first] = rho;
      lower[t - first] = limitOf(rho, -margin);
      upper[t - first] = limitOf(rho, margin);
    }
    realized.set(realizedCorrelation[pair]?.subarray(first) ?? []);
    return { name: `${assets[i]}:${assets[j]}`, value, lower, upper, realized };
  });
}
