import { expect, it } from 'vitest';
import { pathsIn } from '../../core/desk/api.ts';
import { describeWithShared, sharedPath } from '../support/shared.ts';
import { covarianceCsv, dateOf, returnOf, returnsCsv, testDesk, varianceOf } from './fixtures.ts';

it('builds one panel from a pair, reversed, one at a time, in pieces or as a folder', async () => {
  const { call, pair, folder } = testDesk();
  const [returns, covariance] = pair(0, 70);
  const routes = [[[returns, covariance]], [[covariance, returns]], [[covariance], [returns]], [[folder]]];
  for (const [k, imports] of routes.entries()) {
    for (const paths of imports) await call('import', { portfolio: `${k}`, paths });
  }
  for (const [from, to] of [
    [30, 69],
    [0, 40],
    [69, 70],
  ])
    await call('import', { paths: pair(from, to) });

  const panel = await call('data', {});
  expect([panel.dates[69], panel.returns[2][69], panel.realizedVariance[1][69]]).toEqual([
    dateOf(69),
    returnOf(69, 2),
    varianceOf(69, 1),
  ]);
  expect(panel.realizedCorrelation.map((series) => series[5].toFixed(9))).toEqual([
    '0.200000000',
    '0.300000000',
    '0.400000000',
  ]);
  for (const k of routes.keys()) expect(await call('data', { portfolio: `${k}` })).toEqual(panel);
});

it('matches columns by name, reports revisions, and changes nothing the second time', async () => {
  const { call, pair, file } = testDesk();
  await call('import', { paths: pair(0, 70) });
  const paths = [file('fix.csv', `date,CCC,BBB,AAA\n${dateOf(3)},2.5,${returnOf(3, 1)},\n`)];
  expect(await call('import', { paths })).toMatchObject({
    addedDays: 0,
    revisedValues: 2,
    warnings: [expect.stringContaining('the AAA return on 2020-01-04')],
  });
  expect((await call('data', {})).returns.map((series) => series[3])).toEqual([NaN, returnOf(3, 1), 2.5]);
  expect(await call('import', { paths })).toMatchObject({ revisedValues: 0, warnings: [] });
});

it('warns of a file that has not come and of days left out', async () => {
  const { call, pair } = testDesk();
  await call('import', { paths: pair(0, 70) });
  const { warnings } = await call('import', { paths: [pair(80, 81)[0]] });
  expect(warnings).toEqual([
    expect.stringContaining('has no realized measures'),
    expect.stringContaining('jump'),
  ]);
});

it.each([
  [
    'other assets',
    covarianceCsv(0, 80, { assets: ['AAA', 'BBB', 'DDD'] }),
    /b.csv, row 1: .* adds DDD and lacks CCC/,
  ],
  ['a bad cell', covarianceCsv(0, 80).replace(',1.25,', ',?,'), /b.csv, row 3, column AAA:AAA/],
  ['a clash', returnsCsv(75, 76, { scale: 2 }), /b.csv, row 2: this disagrees with .*a.csv/],
  ['decimal variances', covarianceCsv(70, 71, { scale: 1e-4 }), /b.csv: .*--units decimal/],
  ['annualised variances', covarianceCsv(0, 80, { scale: 252 }), /column AAA: .* units differ/],
])('stores nothing when the second file has %s', async (_, text, message) => {
  const { call, pair, file } = testDesk();
  await call('import', { paths: pair(0, 70) });
  const before = await call('data', {});
  await expect(
    call('import', { paths: [file('a.csv', returnsCsv(0, 80)), file('b.csv', text)] }),
  ).rejects.toThrow(message);
  expect(await call('data', {})).toEqual(before);
});

it('asks about decimal-looking returns, honours the answer and remembers it', async () => {
  const { call, file } = testDesk();
  const paths = [file('r.csv', returnsCsv(0, 70, { scale: 0.01 }))];
  await expect(call('import', { paths })).rejects.toThrow('--units decimal');
  await call('import', { portfolio: 'Bills', paths, units: 'percent' });
  expect((await call('data', { portfolio: 'Bills' })).returns[0][0]).toBeCloseTo(returnOf(0, 0) / 100, 12);

  await call('import', {
    paths: [...paths, file('c.csv', covarianceCsv(0, 70, { scale: 1e-4 }))],
    units: 'decimal',
  });
  await call('import', { paths: [file('next.csv', returnsCsv(70, 71, { scale: 0.01 }))] });
  const panel = await call('data', {});
  expect(panel.returns[1][70]).toBeCloseTo(returnOf(70, 1), 12);
  expect(panel.realizedVariance[1][3]).toBeCloseTo(varianceOf(3, 1), 12);
  await expect(call('import', { paths: [file('next.csv', returnsCsv(71, 72))] })).rejects.toThrow('--units');
});

it('keeps the sample apart, and says in its forecasts that it is simulated', async () => {
  const { open, pair } = testDesk();
  const { call } = open({ sampleFolder: `${import.meta.dirname}/../../resources/sample` });
  const { portfolio } = await call('importSample', {});
  expect(await call('portfolios', {})).toEqual([{ name: portfolio, simulated: true }]);
  expect((await call('forecast', { portfolio })).forecast.warnings[0]).toContain('simulated');
  await expect(call('import', { portfolio, paths: pair(0, 70) })).rejects.toThrow('must not mix');
});

it('marks every input that is a path', () => {
  for (const name of ['import', 'forecast'])
    expect(pathsIn(name, { paths: ['a'] })).toEqual([{ path: 'a', access: 'read' }]);
  expect(pathsIn('export', { path: 'b' })).toEqual([{ path: 'b', access: 'write' }]);
});

describeWithShared('real data', () => {
  it.each([
    ['nss_heavy_10', 2242],
    ['us_stocks_3_15min', 1657],
    ['us_etf_5min', 1394],
    ['crypto_10_30min', 848],
    ['us_stocks_40_5min', 205],
  ])('imports %s without a question', async (name, days) => {
    expect((await testDesk().call('import', { paths: [sharedPath('data', name)] })).days).toBe(days);
  });
});
