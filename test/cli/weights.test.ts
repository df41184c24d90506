import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { dateOf, testDesk } from '../desk/fixtures.ts';
import { commandLine } from './fixtures.ts';

const HOLDINGS = 'Ticker,Shares,Price,Sector\nAAA,1000,50,Banks\nBBB,1000,30,Banks\nCCC,1000,20,Oil\n';

function withData() {
  const line = commandLine();
  const files = [...line.pair(0, 70), line.file('holdings.csv', HOLDINGS)];
  const run =
    (how) =>
    (command, flags = '') =>
      how(command, ...(command === 'settings' ? [] : files), ...flags.split(' ').filter(Boolean));
  return { ...line, mrsv: run(line.mrsv), json: run(line.json) };
}

it('lays flags over the saved constraints field by field, and lifts them', async () => {
  const { json } = withData();
  await json('weights');
  await json('settings', '--long-only --max-weight 50% --asset-bound CCC=0.05: --exclude BBB');
  const constraints = async (flags) => (await json('weights', flags)).constraints;
  expect(await constraints('--max-weight 0.7 --asset-bound CCC=:0.4')).toEqual({
    longOnly: true,
    maxWeight: 0.7,
    assetBounds: [{ asset: 'CCC', min: 0.05, max: 0.4 }],
    excluded: ['BBB'],
  });
  expect(await constraints('--lift exclude,asset-bound')).toEqual({ longOnly: true, maxWeight: 0.5 });
  expect((await json('weights')).rounded.weights).toEqual([0.5, 0, 0.5]);
  expect((await json('weights', '--assets AAA,CCC')).rounded.weights).toEqual([0.5, 0.5]);
  expect((await json('settings', '--lift constraints')).allocation).toEqual({});
});

it('keeps a group bound from a file of the same run, and lists the trades in lots', async () => {
  const { json, mrsv } = withData();
  const flags = '--group-bound Banks=:60% --lot-size 100 --lot-size CCC=1';
  const { rounded, current, tradeList, binding } = await json('weights', flags);
  expect([rounded.weights[2], current.weights, tradeList.portfolioValue]).toEqual([
    0.4,
    [0.5, 0.3, 0.2],
    100_000,
  ]);
  expect(tradeList.trades.map(({ lotSize }) => lotSize)).toEqual([100, 100, 1]);
  expect(binding.join()).toContain('Banks');
  expect((await mrsv('weights', flags)).out).toMatch(/CCC +Buy +[\d,]+ +20\.00.*Cash left/s);
});

it('meets the other objectives', async () => {
  const { json } = withData();
  expect((await json('weights', '--target-volatility 5')).risk.annualVolatility).toBeCloseTo(5, 5);
  expect((await json('weights', '--objective equal-risk')).risk.shares).toEqual(
    Array(3).fill(expect.closeTo(1 / 3, 6)),
  );
});

it('writes CSV and prints tab-separated text with a decimal comma', async () => {
  const { mrsv, path } = withData();
  const { out } = await mrsv(
    'weights',
    `--tsv --csv-decimal comma --csv-separator semicolon --out ${path('w.csv')}`,
  );
  expect(out).toMatch(/^asset\tweight.*\r?\nAAA\t0,\d+/);
  expect(readFileSync(path('w.csv'), 'utf8')).toMatch(/AAA;0,\d+/);
});

it.each([
  ['--max-weight 25', /Write 0.25 or 25%/],
  ['--max-weight 25%', /75%/],
  ['--asset-bound AAA=0.1', /NAME=MIN:MAX/],
  ['--group-bound Tech=:0.1', /Tech.*Banks, Oil/],
  ['--exclude ZZZ', /ZZZ/],
  ['--lot-size ZZZ=5', /ZZZ/],
  ['--max-weight 40% --max-turnover 1%', /turnover/i],
  ['--target-return 0.1 --target-volatility 5', /different objectives/],
  ['--objective target-volatility', /Give --target-volatility/],
  ['--lift window', /Choose from/],
])('refuses %s before any fit', async (flags, message) => {
  const { mrsv, requests } = withData();
  const { status, err } = await mrsv('weights', flags);
  expect([status, err, requests]).toEqual([2, expect.stringMatching(message), []]);
});

it('follows holdings and groups that this desk or another replaces', async () => {
  const { call, open, pair } = testDesk();
  await call('forecast', { paths: pair(0, 70) });
  expect(await call('weights', {})).toMatchObject({ asOf: dateOf(69), daysPerYear: 365, current: null });
  const holdings = { positions: [{ asset: 'BBB', weight: 1 }] };
  await open().call('saveHoldings', { holdings });
  expect([await call('holdings', {}), (await call('weights', {})).current.weights]).toEqual([
    holdings,
    [0, 1, 0],
  ]);
  await call('saveHoldings', { holdings: { positions: [] } });
  expect((await call('weights', {})).current).toBeNull();
  await expect(call('saveHoldings', { holdings: { positions: [{ asset: 'A' }] } })).rejects.toThrow(
    'give each a weight',
  );
  const groups = [{ asset: 'AAA', group: 'Oil' }];
  await call('saveGroups', { groups });
  expect(await call('groups', {})).toEqual(groups);
  const allocation = { constraints: { groupBounds: [{ group: 'Gas', max: 0.1 }] } };
  await expect(call('saveSettings', { settings: { allocation } })).rejects.toThrow('no group "Gas"');
});
