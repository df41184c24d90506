import { copyFileSync, existsSync, readdirSync, readFileSync, realpathSync, statfsSync } from 'node:fs';
import Sqlite from 'better-sqlite3';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { restore } from '../../core/store/backup.ts';
import { openDatabase } from '../../core/store/database.ts';
import { isOnNetwork } from '../../core/store/network.ts';
import { scratch, testDesk } from '../desk/fixtures.ts';
import { contentsOf, fixtureCopy } from './states.ts';

vi.mock('node:fs', async (original) => {
  const real = await original();
  const realpathSync = Object.assign((...args) => real.realpathSync(...args), {
    native: vi.fn(real.realpathSync.native),
  });
  return { ...real, realpathSync, statfsSync: vi.fn(real.statfsSync) };
});

afterEach(() => vi.resetAllMocks());

/** Every platform's way of saying that all folders are on a share. */
function mountShare() {
  realpathSync.native.mockReturnValue(String.raw`\\server\desks`);
  statfsSync.mockImplementation((path) => ({ type: path === '/' ? 1 : 0x6969 }));
}

it.each([
  [String.raw`\\server\share\desk`, true],
  [String.raw`\\?\UNC\server\share`, true],
  ['//server/share', true],
  [String.raw`C:\Users\Desk`, false],
  [String.raw`\\?\C:\Users\Desk`, false],
  [String.raw`\\?\Volume{0}\Desk`, false],
])('on Windows, a drive that leads to %s is on a network: %s', (real, expected) => {
  realpathSync.native.mockReturnValue(real);
  expect(isOnNetwork('H:/desk.sqlite', 'win32')).toBe(expected);
});

it.each([
  ['linux', 0xef53, false],
  ['linux', 0x6969, true],
  ['linux', 0xff534d42 | 0, true],
  ['darwin', 26, false],
  ['darwin', 30, true],
])('on %s, a file system of type %i is on a network: %s', (platform, type, expected) => {
  statfsSync.mockImplementation((path) => ({ type: path === '/' ? 26 : type }));
  expect(isOnNetwork(scratch().path('desk.sqlite'), platform)).toBe(expected);
});

describe('a database on a network', () => {
  it('gives up its write-ahead log with nothing lost, and never shares memory', () => {
    const { database } = fixtureCopy();
    const { path, folder } = scratch();
    const crashed = new Sqlite(database);
    crashed.exec("UPDATE portfolios SET name = 'Only in the log'");
    for (const suffix of ['', '-wal']) copyFileSync(database + suffix, path(`desk.sqlite${suffix}`));
    crashed.close();
    openDatabase(database).close();

    mountShare();
    const db = openDatabase(path('desk.sqlite'));
    expect(db.pragma('journal_mode', { simple: true })).toBe('delete');
    expect(readdirSync(folder).filter((name) => /-(wal|shm)$/.test(name))).toEqual([]);
    expect(db.prepare('SELECT name FROM portfolios').pluck().all()).toEqual(['Only in the log']);
    db.close();
    expect(contentsOf(path('desk.sqlite'))).toEqual(contentsOf(database));
  });

  it('serves two desks at once, is backed up and restored, and is never taken for an old backup', async () => {
    mountShare();
    const { call, open, pair, path, database, folder } = testDesk();
    const other = open();
    await call('forecast', { paths: pair(0, 70) });
    await other.call('backup', { path: path('backup.sqlite') });
    await other.call('exportPortfolio', { path: path('one.sqlite') });
    expect(await other.call('forecast', { paths: pair(70, 71) })).toMatchObject({ start: 'warm' });
    await restore(database, path('backup.sqlite'));
    expect(await call('dataSummary', {})).toMatchObject({ days: 70 });
    expect(readdirSync(folder).filter((name) => /-(wal|shm)$|^\./.test(name))).toEqual([]);

    await call('backup', { path: path('backup.sqlite') });
    await call('createPortfolio', { portfolio: 'Second' });
    const before = readFileSync(database);
    await expect(open({ database: ':memory:' }).call('backup', { path: database })).rejects.toThrow(
      'already there',
    );
    expect([readFileSync(database).equals(before), existsSync(`${database}-working`)]).toEqual([true, true]);
  });
});
