import { InputError } from '../../errors.ts';
import type { ModelSettings } from '../../forecast/settings.ts';
import { pairsOf } from '../../numerics/pairs.ts';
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

type Structure = Pick<ModelSettings, 'priors' | 'zeroPairs' | 'independentGroups'>;

export function modelOf(variant: Variant, assets: string[], structure: Structure): Model {
  const { factors, root, mean, correlation } = variant;
  if (factors !== 'full' && factors > assets.length) {
    throw new InputError(
      `${labelOf(variant)} has ${factors} leverage factors, but there ${assets.length === 1 ? 'is only one asset' : `are only ${assets.length} assets`}. ` +
        'Choose a model with no more factors than assets.',
    );
  }
  const isZero = zeroRule(structure);
  return {
    assets: assets.length,
    pairs: pairsOf(assets.length).filter(({ i, j }) => !isZero(assets[i], assets[j])),
    factors: factors === 'full' ? assets.length : factors,
    fullLeverage: factors === 'full',
    root,
    mean,
    correlation,
    priors: structure.priors,
  };
}

/** A restriction may name an asset that this run leaves out, but it may as well be a slip of the pen. */
export function structureWarnings(assets: string[], { zeroPairs, independentGroups }: Structure): string[] {
  const unknown = [...new Set([...zeroPairs, ...independentGroups].flat())].filter(
    (name) => !assets.includes(name),
  );
  const warnings: string[] = [];
  if (unknown.length > 0) {
    warnings.push(`The zero correlations name ${unknown.join(', ')}, which this forecast does not include.`);
  }
  if (independentGroups.length === 1) {
    warnings.push(
      'One independent group alone fixes no correlation at zero. Put the other assets in a second group.',
    );
  }
  return warnings;
}

function zeroRule({ zeroPairs, independentGroups }: Structure): (a: string, b: string) => boolean {
  const groupOf = new Map<string, number>();
  independentGroups.forEach((group, index) => {
    for (const name of group) {
      if ((groupOf.get(name) ?? index) !== index) {
        throw new InputError(`${name} is in two independent groups. Keep it in one of them.`);
      }
      groupOf.set(name, index);
    }
  });
  const self = zeroPairs.find(([a, b]) => a === b);
  if (self)
    throw new InputError(`The correlation of ${self[0]} with itself cannot be zero. Name two assets.`);
  return (a, b) =>
    zeroPairs.some((pair) => pair.includes(a) && pair.includes(b)) ||
    (groupOf.has(a) && groupOf.has(b) && groupOf.get(a) !== groupOf.get(b));
}
