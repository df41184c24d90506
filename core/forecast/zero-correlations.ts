import { InputError } from '../errors.ts';
import { indicesTo } from '../numerics/lists.ts';
import { type Pair, pairsOf } from '../numerics/pairs.ts';
import type { ModelSettings } from './settings.ts';

export type ZeroCorrelations = Pick<ModelSettings, 'zeroPairs' | 'independentGroups'>;

/** The pairs whose correlation is not fixed at zero, in the order of `pairsOf`. */
export function movingPairsOf(assets: string[], zeros: ZeroCorrelations): Pair[] {
  const isZero = zeroRule(zeros);
  return pairsOf(assets.length).filter(({ i, j }) => !isZero(assets[i], assets[j]));
}

export const hasZeros = ({ zeroPairs, independentGroups }: ZeroCorrelations) =>
  zeroPairs.length + independentGroups.length > 0;

/** The others. */
export function zeroPairsOf(assets: string[], zeros: ZeroCorrelations): Pair[] {
  const isZero = zeroRule(zeros);
  return hasZeros(zeros) ? pairsOf(assets.length).filter(({ i, j }) => isZero(assets[i], assets[j])) : [];
}

/** The sets of assets linked by moving pairs. R_t is block diagonal over them, so each is worked on alone. */
export function clustersOf({ assets, pairs }: { assets: number; pairs: Pair[] }): number[][] {
  let labels = indicesTo(assets);
  for (const { i, j } of pairs) {
    const [kept, merged] = [labels[j], labels[i]];
    if (kept !== merged) labels = labels.map((label) => (label === merged ? kept : label));
  }
  return [...new Set(labels)].map((label) => indicesTo(assets).filter((asset) => labels[asset] === label));
}

/** A restriction may name an asset that this run leaves out, but it may as well be a slip of the pen. */
export function zeroCorrelationWarnings(
  assets: string[],
  { zeroPairs, independentGroups }: ZeroCorrelations,
): string[] {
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

function zeroRule({ zeroPairs, independentGroups }: ZeroCorrelations): (a: string, b: string) => boolean {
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
