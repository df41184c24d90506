import { InputError } from '../../errors.ts';
import type { Priors } from '../../forecast/priors.ts';
import { movingPairsOf, type ZeroCorrelations } from '../../forecast/zero-correlations.ts';
import type { Model } from './model.ts';

/** What a model id chooses within the family. */
export interface Variant extends Pick<Model, 'root' | 'mean' | 'correlation'> {
  realized: boolean;
  factors: number | 'full';
}

const ID = /^(?:(msv)|mrsv(?:-l([1-9]\d*|full)-([sc]))?)(?:(-ar1)|(-const|-ar1mean)?(-ar1corr)?)$/;

export function variantOf(id: string): Variant | undefined {
  const match = ID.exec(id);
  if (!match) return undefined;
  const [, msv, factors = '0', root, both, mean, correlation] = match;
  return {
    realized: !msv,
    factors: factors === 'full' ? 'full' : Number(factors),
    root: root === 'c' ? 'cholesky' : 'spectral',
    mean: mean === '-const' ? 'constant' : both || mean ? 'ar1' : 'random-walk',
    correlation: both || correlation ? 'ar1' : 'random-walk',
  };
}

/** The variant that the paper found best. */
export const PAPER_ID = 'mrsv-l1-s';
export const PAPER_VARIANT = variantOf(PAPER_ID) as Variant;

/** The id of MSV with the same dynamics. */
export function withoutRealized(id: string): string {
  return id.replace(/^mrsv(-l\w+-[sc]\b)?/, 'msv');
}

export function labelOf({ realized, factors, root, mean, correlation }: Variant): string {
  const leverage = factors === 0 ? '' : `-L${factors}-${root === 'spectral' ? 'S' : 'C'}`;
  const notes = [
    ...(mean === 'random-walk' ? [] : [mean === 'ar1' ? 'AR(1) mean' : 'constant mean']),
    ...(correlation === 'ar1' ? ['AR(1) correlations'] : []),
  ];
  return (realized ? 'MRSV' : 'MSV') + leverage + (notes.length > 0 ? ` (${notes.join(', ')})` : '');
}

export function modelOf(
  variant: Variant,
  assets: string[],
  settings: ZeroCorrelations & { priors: Priors },
): Model {
  const { factors, root, mean, correlation } = variant;
  if (factors !== 'full' && factors > assets.length) {
    throw new InputError(
      `${labelOf(variant)} has ${factors} leverage factors, but there ${assets.length === 1 ? 'is only one asset' : `are only ${assets.length} assets`}. ` +
        'Choose a model with no more factors than assets.',
    );
  }
  return {
    assets: assets.length,
    pairs: movingPairsOf(assets, settings),
    factors: factors === 'full' ? assets.length : factors,
    fullLeverage: factors === 'full',
    root,
    mean,
    correlation,
    priors: settings.priors,
  };
}
