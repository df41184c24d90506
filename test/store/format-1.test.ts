import { readdirSync } from 'node:fs';
import { expect, it } from 'vitest';
import { openDatabase } from '../../core/store/database.ts';
import { MIGRATIONS } from '../../core/store/migrations.ts';
import { sampleDays } from '../support/sample-days.ts';
import expected from './fixtures/format-1.json' with { type: 'json' };
import { contentsOf, deskAt, fixtureCopy } from './states.ts';

it('opens a database of format 1 whole, and refreshes it warm', async () => {
  const { database, folder } = fixtureCopy();
  for (const [table, rows] of Object.entries(contentsOf(database))) expect(rows, table).not.toEqual([]);
  const { call } = deskAt(database);
  const { weights, ...forecast } = expected;

  expect((await call('data', {})).dates).toHaveLength(90);
  expect((await call('settings', {})).forecast.window).toBe(60);
  expect(await call('groups', {})).toHaveLength(2);
  expect(await call('history', {})).toHaveLength(2);
  expect((await call('latestForecast', {})).forecast).toMatchObject(forecast);
  expect((await call('weights', {})).weights).toEqual(weights.map((weight) => expect.closeTo(weight, 10)));
  await call('exportBacktest', { path: `${folder}/backtest.xlsx` });
  const [newest] = await call('imports', {});
  expect(await call('undoImport', { id: newest.id })).toHaveLength(2);
  expect(await call('forecast', { paths: sampleDays(folder, 90, 91) })).toMatchObject({ start: 'warm' });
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
