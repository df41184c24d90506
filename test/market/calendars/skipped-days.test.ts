import { join } from 'node:path';
import { expect, test } from 'vitest';
import { windowOf } from '../../../core/forecast/window.ts';
import { commandLine } from '../../cli/fixtures.ts';
import { testDesk } from '../../desk/fixtures.ts';
import { sessions } from './fixtures.ts';

const [prices, friday] = ['prices.csv', 'friday.csv'].map((name) =>
  join(import.meta.dirname, 'skipped-days', name),
);
const SKIPPED = ['2023-04-04', '2023-04-05', '2023-04-06'];

test('skipped days are named, spanned by the next return, and filled in later', async () => {
  const { call, file } = testDesk();
  const { days } = await call('import', { paths: [prices] });
  const naming = expect.stringContaining(SKIPPED.join(', '));
  expect(await call('import', { paths: [friday] })).toMatchObject({
    addedDays: 1,
    days: days + 1,
    warnings: [naming],
  });
  expect((await call('check', {})).findings).toMatchObject([{ kind: 'calendar', message: naming }]);
  const { data } = windowOf(await call('data', {}), 100, [], false);
  expect(data.gaps[0]).toEqual({
    asset: 0,
    from: days,
    to: days + 4,
    sum: expect.closeTo(100 * Math.log(50 / 49.9), 9),
  });

  const late = file(
    'late.csv',
    ['Date,ALFA,BRVO,CHRL', ...SKIPPED.map((date, t) => `${date},50.${t + 1},12${t + 3},19.${t + 5}`)].join(
      '\n',
    ),
  );
  expect(await call('import', { paths: [late] })).toMatchObject({
    addedDays: 3,
    days: days + 4,
    findings: [],
  });
});

test('the setting overrules the inference', async () => {
  const { mrsv, json } = commandLine();
  for (const path of [prices, friday]) await json('import', path);
  const missedWith = async (id) => (
    await json('settings', '--calendar', id),
    (await json('check')).calendar.missedDays
  );
  expect(await missedWith('none')).toEqual([]);
  expect(await missedWith('hong-kong')).toEqual(['2023-04-04', '2023-04-06']);
  expect((await mrsv('data')).out).toContain('Calendar: Hong Kong, as set.');
  expect(await missedWith('auto')).toEqual(SKIPPED);
  expect(await mrsv('settings', '--calendar', 'mars')).toMatchObject({
    status: 2,
    err: expect.stringContaining('new-york'),
  });
});

test('a backtest runs over missed days', async () => {
  const { call, file } = testDesk();
  const gap = ['2023-07-11', '2023-07-12'];
  const rows = sessions('london', '2023-01-01', '2023-07-20', gap).map(
    (date, t) => `${date},${Math.sin(t * t)},${Math.cos(t ** 3)}`,
  );
  await call('import', { paths: [file('returns.csv', ['date,A,B', ...rows].join('\n'))], units: 'percent' });
  const report = await call('backtest', {
    backtest: { models: ['ewma', 'dcc', 'mrsv', 'equal'], days: 12 },
    settings: { draws: 20, burnIn: 10 },
    tracks: true,
  });
  expect([report.skipped, report.dates]).toEqual([[], expect.arrayContaining(gap)]);
  const covariances = report.tracks
    .flatMap(({ days }) => days ?? [])
    .flatMap(({ covariance }) => covariance.flat());
  expect(covariances.filter(Number.isFinite)).toHaveLength(3 * 12 * 4);
});

test('a split after missed days is found at its own price', async () => {
  const { call, file } = testDesk();
  const rows = sessions('new-york', '2023-01-03', '2023-06-30', ['2023-03-14', '2023-03-15']).map(
    (date, t) => `${date},${(date < '2023-06-01' ? 100 : 25) * (1 + (t % 3) / 100)},${50 + (t % 4) / 2}`,
  );
  const { findings } = await call('import', { paths: [file('p.csv', ['Date,A,B', ...rows].join('\n'))] });
  const price = Number(rows.find((row) => row.startsWith('2023-06-01')).split(',')[1]);
  expect(findings.find(({ kind }) => kind === 'split')).toMatchObject({ date: '2023-06-01', price });
});
