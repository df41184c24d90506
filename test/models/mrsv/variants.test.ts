import { expect, it } from 'vitest';
import { labelOf, modelOf, variantOf, withoutRealized } from '../../../core/models/mrsv/variants.ts';
import { zeroCorrelationWarnings } from '../../../core/forecast/zero-correlations.ts';
import { tightPriors } from '../../support/small-models.ts';

const assets = [...'ABCD'];
const structure = (choices = {}) => ({
  priors: tightPriors,
  zeroPairs: [],
  independentGroups: [],
  ...choices,
});
const moving = (choices) =>
  modelOf(variantOf('mrsv'), assets, structure(choices)).pairs.map(({ i, j }) => assets[j] + assets[i]);

it.each([
  ['msv', 'MSV', 'msv'],
  ['mrsv-const', 'MRSV (constant mean)', 'msv-const'],
  ['mrsv-l1-s', 'MRSV-L1-S', 'msv'],
  ['mrsv-l12-c-const-ar1corr', 'MRSV-L12-C (constant mean, AR(1) correlations)', 'msv-const-ar1corr'],
  ['mrsv-lfull-s-ar1', 'MRSV-Lfull-S (AR(1) mean, AR(1) correlations)', 'msv-ar1'],
  ['mrsv-l2-c-ar1mean', 'MRSV-L2-C (AR(1) mean)', 'msv-ar1mean'],
  ['msv-ar1corr', 'MSV (AR(1) correlations)', 'msv-ar1corr'],
])('reads %s', (id, label, fallback) => {
  expect(labelOf(variantOf(id))).toBe(label);
  expect(withoutRealized(id)).toBe(fallback);
});

it.each([
  '',
  'MRSV',
  'mrsv-l0-s',
  'mrsv-l01-s',
  'mrsv-l1',
  'msv-l1-s',
  'mrsv-const-ar1',
  'mrsv-l1-const',
  'msv\n',
])('knows no %j', (id) => expect(variantOf(id)).toBeUndefined());

it('sizes the leverage for the assets', () => {
  const sized = (id, names) => modelOf(variantOf(id), names, structure());
  expect(sized('mrsv-lfull-c', assets)).toMatchObject({ factors: 4, fullLeverage: true, root: 'cholesky' });
  expect(sized('mrsv-l4-s', assets)).toMatchObject({ factors: 4, fullLeverage: false, root: 'spectral' });
  expect(() => sized('mrsv-l2-s', ['A'])).toThrow('2 leverage factors, but there is only one asset.');
});

it('fixes named pairs in either order and pairs across groups, and leaves an ungrouped asset free', () => {
  expect(moving({ zeroPairs: [[...'AB'], [...'DC']] })).toEqual(['AC', 'BC', 'AD', 'BD']);
  expect(moving({ independentGroups: [[...'AC'], ['B']] })).toEqual(['AC', 'AD', 'BD', 'CD']);
  expect(() => moving({ independentGroups: [[...'AB'], ['B']] })).toThrow('B is in two');
  expect(() => moving({ zeroPairs: [[...'AA']] })).toThrow('A with itself');
});

it('warns of a restriction that does nothing', () => {
  const warnings = (choices) => zeroCorrelationWarnings(assets, structure(choices)).join();
  expect(warnings({ independentGroups: [['A'], ['B']] })).toBe('');
  expect(warnings({ zeroPairs: [[...'AZ']] })).toContain('name Z,');
  expect(warnings({ independentGroups: [[...'AB']] })).toContain('One independent group alone');
});
