import { expect, it } from 'vitest';
import { describeWithShared, sharedPath } from '../../support/shared.ts';
import { covarianceCsv, dateOf, returnOf, returnsCsv, testDesk, varianceOf } from '../fixtures.ts';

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
    expect.stringContaining('for 10 trading days'),
  ]);
});

it.each([
  [
    'other assets',
    covarianceCsv(0, 80, { assets: ['AAA', 'BBB', 'DDD'] }),
    /b.csv, row 1: .* adds DDD and lacks CCC/,
  ],
  ['a bad cell', covarianceCsv(0, 80).replace(',1.25,', ',?,'), /b.csv, row 3, column AAA:AAA/],
  [
    'a clash',
    returnsCsv(75, 76, { scale: 2 }),
    /b.csv: this disagrees with .*a.csv, changing the AAA return on 2020-03-16/,
  ],
  ['decimal variances', covarianceCsv(70, 71, { scale: 1e-4 }), /b.csv: .*--units decimal/],
])('stores nothing when the second file has %s', async (_, text, message) => {
  const { call, pair, file } = testDesk();
  await call('import', { paths: pair(0, 70) });
  const before = await call('data', {});
  await expect(
    call('import', { paths: [file('a.csv', returnsCsv(0, 80)), file('b.csv', text)] }),
  ).rejects.toThrow(message);
  expect(await call('data', {})).toEqual(before);
});

it('refuses returns and variances in different units, whatever the flag says', async () => {
  const { call, file } = testDesk();
  const paths = [file('a.csv', returnsCsv(0, 80)), file('b.csv', covarianceCsv(0, 80, { scale: 252 }))];
  await expect(call('import', { paths, units: 'percent' })).rejects.toThrow(
    /column AAA: .* units may differ/,
  );
  expect(await call('portfolios', {})).toEqual([]);
});

it('reports returns that look decimal as such, honours another answer and remembers it', async () => {
  const { call, file } = testDesk();
  const paths = [file('r.csv', returnsCsv(0, 70, { scale: 0.01 }))];
  expect((await call('import', { paths, preview: true })).files[0].units).toBe('decimal');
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

it("links tomorrow's one-row price file to the last close, under the name that it knows", async () => {
  const { call, file } = testDesk();
  const closes = Array.from({ length: 30 }, (_, t) => `${dateOf(t)},${100 + (t % 3)}`);
  await call('import', { paths: [file('IBM.csv', ['Date,Close', ...closes].join('\n'))] });
  const { warnings } = await call('import', { paths: [file('ibm.csv', `Date,Close\n${dateOf(30)},105`)] });
  const { assets, returns } = await call('data', {});
  expect([assets, returns[0].at(-1)]).toEqual([['IBM'], 100 * Math.log(105 / 102)]);
  expect(warnings).toContain('"ibm" was taken to be IBM.');
});

it('warns of a split before and after the fit, fixes it in one step, and undoes that', async () => {
  const { call, file } = testDesk();
  const closes = Array.from({ length: 80 }, (_, t) => `${dateOf(t)},${(100 + (t % 3)) / (t < 40 ? 1 : 4)}`);
  const paths = [file('IBM.csv', ['Date,Close', ...closes].join('\n'))];
  expect((await call('import', { paths, preview: true })).warnings.join()).toContain('4-for-1 split');
  expect(await call('portfolios', {})).toEqual([]);

  const early = [];
  const { forecast } = await call(
    'forecast',
    { paths },
    { onProgress: ({ warnings }) => early.push(warnings) },
  );
  expect([early[0], forecast.warnings.slice(0, 1)]).toEqual(
    Array(2).fill([expect.stringContaining('4-for-1 split')]),
  );

  const { applied, findings } = await call('fix', { clearCut: true });
  expect([findings, (await call('data', {})).returns[0][39]]).toEqual([
    [],
    expect.closeTo(100 * Math.log(1.01), 10),
  ]);
  await call('fix', { undo: [applied[0].id] });
  expect((await call('fix', { clearCut: true })).applied, 'a declined fix stays undone').toEqual([]);
  await expect(call('fix', { apply: ['split:IBM'] })).rejects.toThrow(applied[0].id);
});

it('sets an absurd realized variance aside on import, until that is undone', async () => {
  const { call, pair, file } = testDesk();
  const absurd = file('c.csv', covarianceCsv(0, 70).replace(',1.25,', ',90000,'));
  const paths = [pair(0, 70)[0], absurd];
  await call('import', { paths });
  const variance = async () => (await call('data', {})).realizedVariance[0][1];
  expect(await variance()).toBeNaN();
  await call('fix', { undo: [`set-aside:AAA:${dateOf(1)}`] });
  await call('import', { paths });
  expect(await variance()).toBe(90000);
});

it('keeps the sample apart, and says in its forecasts that it is simulated', async () => {
  const { open, pair } = testDesk();
  const { call } = open({ sampleFolder: `${import.meta.dirname}/../../../resources/sample` });
  const { portfolio } = await call('importSample', {});
  expect(await call('portfolios', {})).toEqual([{ name: portfolio, simulated: true }]);
  expect((await call('forecast', { portfolio })).forecast.warnings[0]).toContain('simulated');
  await expect(call('import', { portfolio, paths: pair(0, 70) })).rejects.toThrow('must not mix');
});

describeWithShared('real data', () => {
  it("reads the archive's own two files as the tidy pair", async () => {
    const { call } = testDesk();
    const raw = ['daily_return', 'realized_covar'].map((name) =>
      sharedPath('data/nss_heavy_10/raw', `10_dim_${name}.csv`),
    );
    await call('import', { portfolio: 'raw', paths: raw });
    await call('import', { paths: [sharedPath('data/nss_heavy_10')] });
    expect(await call('data', { portfolio: 'raw' })).toEqual(await call('data', {}));
  });

  it('finds the three splits in the bars of three stocks, and fixing them gives the tidy returns', async () => {
    const { call } = testDesk();
    await call('import', { paths: [sharedPath('data/us_stocks_3_15min/raw')] });
    await call('import', { portfolio: 'tidy', paths: [sharedPath('data/us_stocks_3_15min')] });
    const { applied } = await call('fix', { clearCut: true });
    expect(applied.map(({ id }) => id.replace('USUSD', ''))).toEqual([
      'split:AAPL:2020-08-31:4',
      'split:TSLA:2020-08-31:5',
      'split:TSLA:2022-08-25:3',
    ]);
    const [ours, tidy] = [await call('data', {}), await call('data', { portfolio: 'tidy' })];
    for (const date of ['2020-08-31', '2022-08-25']) {
      const on = ({ returns, dates }) => returns.map((series) => series[dates.indexOf(date)].toFixed(4));
      expect(on(ours)).toEqual(on(tidy));
    }
  });

  it.each([
    ['nss_heavy_10', 2242],
    ['us_stocks_3_15min', 1657],
    ['us_etf_5min', 1394],
    ['crypto_10_30min', 848],
    ['us_stocks_40_5min', 205],
  ])('imports %s without a question', async (name, days) => {
    const report = await testDesk().call('import', { paths: [sharedPath('data', name)] });
    const hole = { us_stocks_3_15min: '2022-08-30', us_etf_5min: '2025-03-10' }[name];
    expect([report.days, report.warnings]).toEqual([days, hole ? [expect.stringContaining(hole)] : []]);
  });
});
