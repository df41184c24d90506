import { existsSync, mkdirSync, readFileSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import Sqlite from 'better-sqlite3';
import { expect, it, onTestFinished, vi } from 'vitest';
import { LOG_BYTES, openLog } from '../../core/desk/log.ts';
import { writeAtomically } from '../../core/export/atomic-write.ts';
import { createPool } from '../../workers/pool.ts';
import { scratch } from '../desk/fixtures.ts';
import { sampleDays } from '../support/sample-days.ts';
import { fail } from '../workers/tasks.ts';
import { contentsOf, deskAt, fixtureCopy } from './states.ts';

/** A desk with a day's files waiting, and the desk's own connection. */
function morning(options = {}) {
  const files = fixtureCopy();
  const pragma = vi.spyOn(Sqlite.prototype, 'pragma');
  const { call } = deskAt(files.database, options);
  const [db] = pragma.mock.contexts;
  pragma.mockRestore();
  const refresh = (to = 91) => call('forecast', { paths: sampleDays(files.folder, 90, to) });
  return { ...files, call, db, refresh, before: contentsOf(files.database) };
}

it('keeps the last forecast when the disk is full, and goes on once it is not', async () => {
  const { db, database, refresh, before } = morning();
  db.exec('VACUUM');
  db.pragma(`max_page_count = ${db.pragma('page_count', { simple: true })}`);
  await expect(refresh(600)).rejects.toThrow(/disk is full.*last good forecast stands/);
  expect(contentsOf(database)).toEqual(before);
  expect(readFileSync(`${database}.log`, 'utf8')).toContain('SQLITE_FULL');
  db.pragma('max_page_count = 100000');
  expect(await refresh()).toMatchObject({ start: 'warm' });
});

it('says so when another program holds the database', async () => {
  const { db, database, refresh, before } = morning();
  db.pragma('busy_timeout = 10');
  const other = new Sqlite(database).exec('BEGIN IMMEDIATE');
  await expect(refresh()).rejects.toThrow(/busy.*last good forecast stands/);
  other.close();
  expect(contentsOf(database)).toEqual(before);
  expect(await refresh()).toMatchObject({ start: 'warm' });
});

it('reports damage found in use, and does not back it up over a good copy', async () => {
  const { db, database, call, refresh, path, before } = morning();
  await call('backup', { path: path('backup') });
  const page = db.prepare("SELECT rootpage FROM sqlite_schema WHERE name = 'days'").pluck().get();
  writeFileSync(database, readFileSync(database).fill(7, (page - 1) * 32768, page * 32768));
  db.pragma('shrink_memory');
  await expect(refresh()).rejects.toThrow(/damaged.*last good forecast stands.*mrsv restore/);
  await expect(call('backup', { path: path('backup') })).rejects.toThrow('damaged');
  expect(contentsOf(path('backup'))).toEqual(before);
});

it('fits cold from damaged chains, and warm the day after', async () => {
  const { db, refresh } = morning();
  const memory = db.prepare('SELECT memory FROM memories').pluck().get();
  memory[memory.length >> 1] ^= 1;
  db.prepare('UPDATE memories SET memory = ?').run(memory);
  expect(await refresh()).toMatchObject({ start: 'cold', startReason: expect.stringContaining('damaged') });
  expect(await refresh(92)).toMatchObject({ start: 'warm' });
});

it('keeps the last forecast when a worker dies', async () => {
  const pool = createPool({ threads: 1, workerFile: new URL('../workers/tasks.ts', import.meta.url).href });
  onTestFinished(() => pool.close());
  const { database, refresh, before } = morning({ runner: { run: () => pool.run(fail, 'exit') } });
  await expect(refresh()).rejects.toThrow(/worker thread stopped.*last good forecast stands/);
  expect(contentsOf(database)).toEqual(before);
});

it('leaves past forecasts and exports as they were when data is revised', async () => {
  const { database, call, folder, before } = morning();
  const old = await call('latestForecast', {});
  const { weights } = await call('weights', {});
  const [returns] = sampleDays(folder, 0, 90);
  writeFileSync(returns, readFileSync(returns, 'utf8').replace(/[^,]+\n$/, '2.5\n'));
  const revised = await call('forecast', { paths: [returns] });
  expect(revised.imported.revisedValues).toBe(1);
  expect(revised.fingerprint).not.toBe(old.fingerprint);
  const after = contentsOf(database);
  expect(after.forecasts).toEqual(expect.arrayContaining(before.forecasts));
  expect(after.decisions).toEqual(before.decisions);
  expect((await call('weights', { forecastId: old.id })).weights).toEqual(weights);
});

it('keeps the write-ahead log small while a desk stays open', () => {
  const { db, database } = morning();
  for (let n = 0; n < 20; n++) db.exec('UPDATE memories SET memory = randomblob(500000)');
  expect(statSync(`${database}-wal`).size).toBeLessThan(4e6);
});

it('logs calls and their ends, but no data', async () => {
  const { database, call, refresh, file } = morning();
  await refresh();
  const paths = [file('bad.csv', 'date,SIM-BANK\n2024-01-02,1.5\n2024-01-03,SECRET\n2024-01-04,1.1\n')];
  await expect(call('import', { paths })).rejects.toThrow('SECRET');
  const log = readFileSync(`${database}.log`, 'utf8');
  expect(log).toMatch(/forecast started\n.*forecast \d+ ms done\n.*\n.*import \d+ ms refused\n/);
  expect(log).not.toMatch(/SECRET|SIM-/);
});

it('bounds the log, and works without one', async () => {
  const { path } = scratch();
  const log = openLog(path('a'));
  for (let n = 0; n < 500; n++) log('x'.repeat(3000));
  for (const name of ['a.log', 'a.log.1']) expect(statSync(path(name)).size).toBeLessThanOrEqual(LOG_BYTES);
  mkdirSync(path('b.log'));
  expect(await deskAt(path('b')).call('portfolios', {})).toEqual([]);
});

it('clears away the old drafts of killed exports, and nothing else', async () => {
  const { file, path } = scratch();
  const [old, fresh] = ['0', '1'].map((digit) => file(`.mrsv-${digit.repeat(36)}.tmp`, ''));
  const theirs = file('.theirs.tmp', '');
  for (const name of [old, theirs]) utimesSync(name, 0, 0);
  await writeAtomically(path('w.csv'), 'new');
  expect([old, fresh, theirs].map((name) => existsSync(name))).toEqual([false, true, true]);
});
