import { join } from 'node:path';
import { expect, it } from 'vitest';
import { testDesk } from '../../desk/fixtures.ts';

const pathOf = (name) => join(import.meta.dirname, '../cases', name);

async function imported(name) {
  const { call } = testDesk();
  const { warnings, files } = await call('import', { paths: [pathOf(name)] });
  const data = await call('data', {});
  const returnOn = (date, asset = 0) => data.returns[asset][data.dates.indexOf(date)];
  return { ...data, warnings, description: files[0].description, returnOn, call };
}

it.each(['adj-factor/ts2.csv', 'japanese/1001_2023.csv', 'retx/retx.csv'])(
  'uses the adjustment that adjusted-ignored-%s offers',
  async (name) => {
    const { assets, returnOn } = await imported(`adjusted-ignored-${name}`);
    expect(assets).toHaveLength(1);
    expect(returnOn('2023-02-27')).toBeCloseTo(-1.33, 2);
  },
);

it.each([
  ['investing-indonesian/ALFA.csv', 'ALFA', undefined],
  ['investing-russian/ALFA.csv', 'ALFA', undefined],
  ['nse-close-or-last/bhav.csv', 'ALFA', undefined],
  ['undated-last-row/ALFA.csv', 'ALFA', /row 72: this row has no date/],
  ['wind-fields-as-assets/600001.csv', '600001.SH', undefined],
  ['yahoo-dividend-row/ALFA.csv', 'ALFA', /row 42: this row \("0.24 Dividend"\)/],
])('reads %s as the bars of %s', async (name, asset, warning) => {
  const { assets, dates, returnOn, warnings, description } = await imported(name);
  expect([assets, dates.length]).toEqual([[asset], 69]);
  expect(returnOn('2023-01-03')).toBeCloseTo(1.31, 2);
  expect(description).toContain('ranges kept');
  expect(warnings.filter((text) => text.includes(name.split('/')[1]))).toEqual(
    warning ? [expect.stringMatching(warning)] : [],
  );
});

it('reads the ordinary shares among two series of one symbol', async () => {
  const { assets, returnOn, warnings } = await imported('nse-two-series/bhav2.csv');
  expect(assets).toEqual(['ALFA']);
  expect(returnOn('2023-01-03')).toBeCloseTo(1.31, 2);
  expect(warnings[0]).toContain('ALFA N1 were left out');
});

it('leaves out an empty column, so that there are weights', async () => {
  const { assets, warnings, call } = await imported('empty-columns-block-weights/rates.csv');
  expect(assets).toEqual(['AAA', 'BBB']);
  expect(warnings[0]).toContain('OLD has no values');
  await call('forecast', {});
  await expect(call('weights', {})).resolves.toBeDefined();
});

it('counts a negative price as missing', async () => {
  const { dates, returnOn, warnings } = await imported('negative-price/OILX.csv');
  expect(dates).not.toContain('2023-02-13');
  expect(returnOn('2023-02-14')).toBeCloseTo(100 * Math.log(49.68 / 48.79), 9);
  expect(warnings[0]).toMatch(/row 32, column OILX: a negative price counts as missing/);
});

it("reads Oxford-Man's prices and five-minute variances at once", async () => {
  const { assets, dates, returnOn, realizedVariance } = await imported('oxford-man/oxford.csv');
  expect(assets).toEqual(['.ALFA', '.BRVO']);
  expect(returnOn('2019-02-26')).toBeCloseTo(1.31, 2);
  expect(realizedVariance[0][dates.indexOf('2019-02-26')]).toBeCloseTo(1.418445, 9);
});

it('does not store numbers of shares as prices', async () => {
  const { call, returns } = await imported('holdings-two-dates/prices.csv');
  const paths = [pathOf('holdings-two-dates/holdings.csv')];
  await expect(call('import', { paths })).rejects.toThrow(
    'column Shares: these are holdings on several days',
  );
  expect((await call('data', {})).returns).toEqual(returns);
});
