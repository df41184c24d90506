import fc from 'fast-check';
import { expect, it } from 'vitest';
import { blankPanel } from '../support/plain-panel.ts';
import { fingerprint } from '../../core/market/fingerprint.ts';
import { allSeries, cutAsOf, selectAssets } from '../../core/market/select.ts';
import { pairsOf } from '../../core/numerics/pairs.ts';

const NAMES = ['A', 'B', 'C', 'D', 'E'];
const code = (a, b) => 2 ** NAMES.indexOf(a) + 2 ** NAMES.indexOf(b);

function codedPanel() {
  const panel = blankPanel(NAMES, ['2020-01-03', '2020-01-06']);
  NAMES.forEach((_, i) => panel.returns[i].fill(i));
  pairsOf(5).forEach(({ i, j }, k) => panel.realizedCorrelation[k].fill(code(NAMES[i], NAMES[j])));
  return panel;
}

it('keeps each pair with its assets, whatever the choice and order', () => {
  fc.assert(
    fc.property(fc.shuffledSubarray(NAMES, { minLength: 1 }), (assets) => {
      const panel = selectAssets(codedPanel(), assets);
      expect(panel.returns.map((series) => NAMES[series[0]])).toEqual(assets);
      expect(panel.realizedCorrelation.map((series) => series[0])).toEqual(
        pairsOf(assets.length).map(({ i, j }) => code(assets[i], assets[j])),
      );
    }),
    { seed: 1 },
  );
});

it('refuses an unknown or repeated asset', () => {
  expect(() => selectAssets(codedPanel(), ['A', 'Z'])).toThrow('no asset "Z". Choose among A, B');
  expect(() => selectAssets(codedPanel(), ['A', 'A'])).toThrow('twice');
});

it('cuts at the last day on or before a date', () => {
  const days = (date) => cutAsOf(codedPanel(), date).returns[0].length;
  expect(['2020-01-02', '2020-01-03', '2020-01-05', '2020-01-06'].map(days)).toEqual([0, 1, 1, 2]);
});

it('gives a fingerprint that moves with every value, name and date', () => {
  const prints = allSeries(codedPanel()).map((_, k) => {
    const panel = codedPanel();
    allSeries(panel)[k][1] = 0.123;
    return fingerprint(panel);
  });
  for (const change of [{}, { assets: [...'ABCDF'] }, { dates: ['2020-01-03', '2020-01-07'] }]) {
    prints.push(fingerprint({ ...codedPanel(), ...change }));
  }
  expect(new Set(prints).size).toBe(23);
});

it('gives equal data one fingerprint, whatever the bits of its NaNs and zeros', () => {
  const panel = codedPanel();
  new BigUint64Array(panel.realizedVariance[0].buffer)[0] = 0xfff8000000000001n;
  panel.returns[0][0] = -0;
  expect(fingerprint(panel)).toBe(fingerprint(codedPanel()));
});
