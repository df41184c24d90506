import { existsSync } from 'node:fs';
import { expect, it } from 'vitest';
import { ASSETS, dateOf, returnOf } from '../desk/fixtures.ts';
import { commandLine } from './fixtures.ts';

it('imports, and gives the data back day by day with null for what is missing', async () => {
  const { json, pair } = commandLine();
  expect(await json('import', pair(0, 70)[0])).toMatchObject({
    assets: ASSETS,
    firstDate: dateOf(0),
    lastDate: dateOf(69),
    days: 70,
  });
  const data = await json('data');
  expect(data.returns[4]).toEqual([0, 1, 2].map((i) => returnOf(4, i)));
  expect(data.realizedCorrelation[4]).toEqual([null, null, null]);
  expect((await json('data', '--portfolio', 'Other')).dates).toEqual([]);
});

it('hands each flag to the model, and keeps warnings and progress off standard output', async () => {
  const { mrsv, pair, requests } = commandLine();
  const flags =
    '--assets CCC,AAA --model m --window 61 --horizon 2 --chains 3 --draws 40 --burn-in 5 --seed 6 --json';
  const { out, err } = await mrsv('forecast', ...pair(0, 70), ...flags.split(' '), '--as-of', dateOf(65));
  expect(requests[0].settings).toMatchObject({
    model: 'm',
    window: 61,
    horizon: 2,
    chains: 3,
    draws: 40,
    burnIn: 5,
    seed: 6,
  });
  expect(JSON.parse(out)).toMatchObject({
    asOf: dateOf(65),
    model: 'm',
    assets: ['CCC', 'AAA'],
    start: 'cold',
    parameters: { mu: [] },
    daysAhead: [],
    warnings: ['A warning, from the model.'],
  });
  expect(err).toBe('Averaging\nWarning: A warning, from the model.\n');
});

it('weighs the forecast that the flags describe, not the latest', async () => {
  const { mrsv, json, pair, path } = commandLine();
  await mrsv('forecast', ...pair(0, 70));
  const flags = ['--as-of', dateOf(65), '--target-return', '0.05', '--risk-free', '2'];
  const result = await json('weights', ...flags, '--out', path('w.csv'));
  expect(result).toMatchObject({ asOf: dateOf(65), riskFree: 2, expectedReturn: expect.closeTo(0.05, 12) });
  expect(existsSync(path('w.csv'))).toBe(true);
  expect((await mrsv('weights', ...flags)).out).toMatch(
    new RegExp(`Cash +${(100 * result.cash).toFixed(2)}%`),
  );
});

it('holds a flag for one run, and a setting until it is reset', async () => {
  const { mrsv, json, pair } = commandLine();
  const assets = async (...args) => (await json('weights', ...args)).assets;
  await mrsv('forecast', ...pair(0, 70), '--assets', 'AAA');
  expect(await assets()).toEqual(ASSETS);
  await mrsv('settings', '--assets', 'BBB,CCC');
  await mrsv('settings', '--seed', '3');
  expect([await assets('--assets', 'AAA'), await assets()]).toEqual([['AAA'], ['BBB', 'CCC']]);
  await mrsv('settings', '--reset');
  expect(await assets()).toEqual(ASSETS);
});

it.each([
  ['absent.csv', /absent.csv: there is no such file/],
  ['--window 10', /window.*60/],
  ['--draws many', /whole number/],
  ['--threads 0', /from 1/],
  ['--as-of 2020-02-30', /as-of.*YYYY-MM-DD/],
  ['--as-of 2020-01-10', /too few days/],
  ['--assets AAA,ZZZ', /no asset "ZZZ"/],
  ['--target-return 500', /target-return/],
  ['--out w.pdf', /\.xlsx or \.csv/],
  ['--hours 9', /hours such as 09:30-16:00/],
  ['--nonsense', /unknown option/],
])('exits with 2 on %s, before any fit and storing nothing', async (args, message) => {
  const { mrsv, json, pair, requests } = commandLine();
  expect(await mrsv('weights', ...pair(0, 70), ...args.split(' '))).toEqual({
    status: 2,
    out: '',
    err: expect.stringMatching(message),
  });
  expect([requests, (await json('data')).dates]).toEqual([[], []]);
});

it('runs the demo on the sample, and says that it is simulated', async () => {
  const { mrsv, path } = commandLine();
  const { status, out } = await mrsv('demo', '--out', path('demo.xlsx'));
  expect([status, existsSync(path('demo.xlsx'))]).toEqual([0, true]);
  expect(out).toMatch(/simulated[^]*1-day volatility[^]*Global minimum variance[^]*Wrote/);
});
