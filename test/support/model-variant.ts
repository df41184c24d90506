import { pairsOf } from '../../core/numerics/pairs.ts';

/** MRSV-L1-S with every pair moving, changed by the variant's fields. */
export function modelVariant(assets, priors, variant = {}) {
  const dynamics = { mean: 'random-walk', correlation: 'random-walk' };
  return {
    assets,
    pairs: pairsOf(assets),
    factors: 1,
    fullLeverage: false,
    root: 'spectral',
    ...dynamics,
    priors,
    ...variant,
  };
}
