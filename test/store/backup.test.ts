import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, truncateSync } from 'node:fs';
import Sqlite from 'better-sqlite3';
import { expect, it } from 'vitest';
import { restoreCommand } from '../../cli/commands/restore.ts';
import { restore } from '../../core/store/backup.ts';
import { BELONGINGS } from '../../core/store/portfolio-file.ts';
import { sampleDays } from '../support/sample-days.ts';
import { contentsOf, deskAt, fixtureCopy } from './states.ts';

async function backedUp() {
  const files = fixtureCopy();
  const desk = deskAt(files.database);
  const { path: backup } = await desk.call('backup', { path: files.path('backup.sqlite') });
  return { ...files, ...desk, backup, saved: contentsOf(files.database) };
}

it('restores under an open desk, and keeps the database that it replaces', async () => {
  const { database, call, backup, saved } = await backedUp();
  await call('renamePortfolio', { portfolio: 'Default', name: 'Later' });
  const later = contentsOf(database);
  const { replaced } = await restore(database, backup);
  expect(contentsOf(database)).toEqual(saved);
  expect(contentsOf(replaced)).toEqual(later);
  expect(await call('portfolios', {})).toMatchObject([{ name: 'Default' }]);
});

it.each([0.5, 0.9999, 0.00001])(
  'refuses a database cut to %d of its length, and restores it',
  async (share) => {
    const { database, close, backup, saved } = await backedUp();
    close();
    truncateSync(database, Math.floor(share * statSync(database).size));
    const damaged = readFileSync(database);
    expect(() => deskAt(database)).toThrow(/damaged.*mrsv restore/);
    const { json } = await restoreCommand.runWithoutDesk({ files: [backup], flags: { db: database } });
    expect(contentsOf(database)).toEqual(saved);
    expect(readFileSync(json.replaced).equals(damaged)).toBe(true);
  },
);

it('restores where there is no database yet', async () => {
  const { path, backup, saved } = await backedUp();
  expect(await restore(path('new/desk.sqlite'), backup)).toMatchObject({ replaced: null });
  expect(contentsOf(path('new/desk.sqlite'))).toEqual(saved);
});

it('does not claim to have restored a database that another program holds', async () => {
  const { database, backup } = await backedUp();
  const other = new Sqlite(database).exec('BEGIN IMMEDIATE');
  await expect(restore(database, backup)).rejects.toThrow('busy');
  other.close();
});

it('checks a backup before it touches anything', async () => {
  const { database, backup, saved, file, path, folder } = await backedUp();
  const bytes = readFileSync(backup);
  const newer = new Sqlite(file('newer', bytes));
  newer.pragma('user_version = 99');
  newer.close();
  for (const [bad, message] of [
    [file('cut', bytes.subarray(0, -100)), 'damaged'],
    [file('holed', Buffer.from(bytes).fill(7, 3 * 32768, 4 * 32768)), 'damaged'],
    [file('empty', ''), 'not an MRSV Desk backup'],
    [file('r.csv', 'date,A\n'), 'not an MRSV Desk backup'],
    [path('newer'), 'a newer MRSV Desk'],
    [path('absent'), 'no such file'],
    [database, 'the database itself'],
  ])
    await expect(restore(database, bad)).rejects.toThrow(message);
  expect(contentsOf(database)).toEqual(saved);
  expect(readdirSync(folder).join()).not.toContain('replaced');
});

it('lets a backup replace an earlier one, and no other file', async () => {
  const { database, call, backup, file, saved } = await backedUp();
  for (const path of [database, `${database}-wal`, file('r.csv', 'date,A\n')])
    await expect(call('backup', { path })).rejects.toThrow('already there');
  expect(contentsOf(database)).toEqual(saved);
  await call('createPortfolio', { portfolio: 'Second' });
  await call('backup', { path: backup });
  expect(contentsOf(backup).portfolios).toHaveLength(2);
  await expect(call('importPortfolio', { path: backup })).rejects.toThrow('backup of 2 portfolios');
});

it('carries a portfolio whole to another workstation, without its folders', async () => {
  const { database, call, path, folder, saved } = await backedUp();
  const tables = Object.values(BELONGINGS).flatMap(({ tables }) => tables);
  expect(['portfolios', ...tables].sort()).toEqual(Object.keys(saved).sort());
  const settings = await call('settings', {});
  const ids = ['id', 'portfolio', 'run'];
  const portable = contentsOf(database, ids);
  mkdirSync(path('inbox-of-this-desk'));
  await call('saveRoutine', { folder: path('inbox-of-this-desk'), exportPath: path('daily.xlsx') });
  await call('createPortfolio', { portfolio: 'Not for export' });
  const file = path('default.mrsv');
  await call('exportPortfolio', { path: file });
  expect(readFileSync(file, 'latin1')).not.toMatch(/inbox-of-this-desk|Not for export/);
  expect(contentsOf(file, ids)).toEqual(portable);

  // The other desk already uses every id.
  const there = deskAt(fixtureCopy().database);
  await expect(there.call('importPortfolio', { path: file })).rejects.toThrow('already a portfolio');
  const portfolio = 'Moved';
  await there.call('importPortfolio', { path: file, portfolio });
  await there.call('deletePortfolio', { portfolio: 'Default' });
  expect(await there.call('settings', { portfolio })).toEqual(settings);
  expect(await there.call('latestBacktest', { portfolio })).toMatchObject({ portfolio });
  expect(await there.call('routine', { portfolio })).toMatchObject({ folder: null, exportPath: null });
  const paths = sampleDays(folder, 90, 91);
  const moved = await there.call('forecast', { portfolio, paths });
  expect(moved.start).toBe('warm');
  expect(moved.forecast).toEqual((await call('forecast', { paths })).forecast);

  await expect(call('exportPortfolio', { portfolio, path: path('none') })).rejects.toThrow('no portfolio');
  expect(existsSync(path('none'))).toBe(false);
});
