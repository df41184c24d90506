import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { restore } from '../../core/store/backup.ts';
import { openDatabase } from '../../core/store/database.ts';
import { MIGRATIONS } from '../../core/store/migrations/list.ts';
import { scratch } from '../desk/fixtures.ts';
import { sampleDays } from '../support/sample-days.ts';
import expected from './fixtures/format-1.json' with { type: 'json' };
import { contentsOf, dataOf, deskAt, fixture, fixtureCopy } from './states.ts';

const released = JSON.parse(fixture('format-1-data.json'));

/** Each gives a database that holds the fixture's portfolio. */
const WAYS_IN = {
  database: async () => fixtureCopy(),
  async backup() {
    const files = scratch();
    await restore(files.path('desk.sqlite'), files.file('backup', fixture('format-1-backup.sqlite')));
    return { ...files, database: files.path('desk.sqlite') };
  },
  async 'portfolio file'() {
    const files = scratch();
    const path = files.file('portfolio', fixture('format-1-portfolio.sqlite'));
    await deskAt(files.path('desk.sqlite')).call('importPortfolio', { path });
    return { ...files, database: files.path('desk.sqlite') };
  },
};

it.each(Object.keys(WAYS_IN))('opens a %s of format 1 whole, and refreshes it warm', async (way) => {
  const { database, folder } = await WAYS_IN[way]();
  for (const [table, rows] of Object.entries(contentsOf(database))) expect(rows, table).not.toEqual([]);
  const { call } = deskAt(database);
  const { weights, ...forecast } = expected;

  expect(await dataOf(call, 'Default')).toEqual(released.sample);
  expect((await call('settings', {})).forecast.window).toBe(60);
  expect(await call('groups', {})).toHaveLength(2);
  expect(await call('history', {})).toHaveLength(2);
  expect(await call('latestForecast', {})).toMatchObject({ forecast, upToDate: true });
  expect((await call('weights', {})).weights).toEqual(weights.map((weight) => expect.closeTo(weight, 10)));
  const { horizon, models, ranking } = await call('latestBacktest', {});
  expect([horizon, models[ranking[0]].logScorePerAsset]).toEqual([1, null]);
  await call('exportBacktest', { path: `${folder}/backtest.xlsx` });
  const [newest] = await call('imports', {});
  expect(await call('undoImport', { id: newest.id })).toHaveLength(2);
  expect(await call('forecast', { paths: sampleDays(folder, 90, 91) })).toMatchObject({ start: 'warm' });
});

it('keeps the prices of format 1, their chains, and what an import overwrote', async () => {
  const { database, file } = fixtureCopy('format-1-backup');
  const { call } = deskAt(database);
  const portfolio = 'Prices';
  expect(await dataOf(call, portfolio)).toEqual(released.prices);
  expect(await call('latestForecast', { portfolio })).toMatchObject({ upToDate: true });

  const lines = readFileSync('resources/examples/prices.csv', 'utf8').split(/\r?\n/);
  const paths = [file('today.csv', [lines[0], lines[72]].join('\n'))];
  expect(await call('forecast', { portfolio, paths })).toMatchObject({ start: 'warm' });
  for (const { id } of (await call('imports', { portfolio })).slice(0, 2))
    await call('undoImport', { portfolio, id });
  expect(await dataOf(call, portfolio)).toEqual(released.pricesBeforeLastImport);
});

it('changes no table of format 1 but the days and their undoing', () => {
  const { database } = fixtureCopy('format-1-backup');
  const [before, copy] = [contentsOf(database), `${database}.format-1`];
  const untouched = contentsOf(database, ['data', 'undo']);
  openDatabase(database, MIGRATIONS.slice(0, 2)).close();
  expect([contentsOf(database, ['data', 'undo']), contentsOf(copy)]).toEqual([untouched, before]);
});

it('loses nothing when the migration is killed at any step', () => {
  const migrate = (killAt) => {
    const { database } = fixtureCopy('format-1-backup');
    const child = spawnSync(process.execPath, [
      join(import.meta.dirname, 'migration-child.ts'),
      database,
      killAt,
    ]);
    return { database, steps: String(child.stdout).trim().split('\n'), isKilled: child.status !== 0 };
  };
  const whole = migrate('never');
  const [before, after] = [fixtureCopy('format-1-backup').database, whole.database].map((file) =>
    contentsOf(file),
  );
  expect([whole.isKilled, after.days]).toEqual([false, expect.not.arrayContaining(before.days)]);

  // Every statement from the copy on, and some of the rows that are converted within one.
  const first = whole.steps.indexOf('VACUUM INTO ?') - 1;
  const kills = [...whole.steps.keys()].filter(
    (n) => n >= first && (whole.steps[n] !== 'row' || n % 40 === 0),
  );
  const states = kills.map((n) => {
    const { database, isKilled } = migrate(n);
    const left = contentsOf(database);
    expect([isKilled, [before, after]]).toEqual([true, expect.arrayContaining([left])]);
    openDatabase(database).close();
    expect([contentsOf(database), contentsOf(`${database}.format-1`)]).toEqual([after, before]);
    expect(existsSync(`${database}.format-1.tmp`)).toBe(false);
    return left.days[0] === before.days[0] ? 'old' : 'new';
  });
  expect(new Set(states)).toEqual(new Set(['old', 'new']));
});

it('copies the database before a migration, and only then', () => {
  const { database, folder } = fixtureCopy();
  openDatabase(database).close();
  const before = contentsOf(database);
  expect(readdirSync(folder)).not.toContain(`desk.sqlite.format-${MIGRATIONS.length}`);
  openDatabase(database, [...MIGRATIONS, 'DELETE FROM days', 'DELETE FROM forecasts']).close();
  expect(contentsOf(database).days).toEqual([]);
  expect(contentsOf(`${database}.format-${MIGRATIONS.length}`)).toEqual(before);
});
