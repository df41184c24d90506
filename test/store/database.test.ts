import { readFileSync } from 'node:fs';
import Sqlite from 'better-sqlite3';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { pack, unpack } from '../../core/store/codec.ts';
import { openDatabase } from '../../core/store/database.ts';
import { MIGRATIONS } from '../../core/store/migrations/list.ts';
import { scratch } from '../desk/fixtures.ts';

it('makes a database of format 2 with a write-ahead log', () => {
  const db = openDatabase(scratch().path('new/desk.sqlite'));
  expect(['user_version', 'journal_mode'].map((name) => db.pragma(name, { simple: true }))).toEqual([
    2,
    'wal',
  ]);
  db.close();
});

it('undoes a migration that fails, and refuses a newer format', () => {
  const file = scratch().path('desk.sqlite');
  const next = 'CREATE TABLE later (x);';
  expect(() => openDatabase(file, [...MIGRATIONS, `${next} NONSENSE`])).toThrow('syntax');
  openDatabase(file).close();
  openDatabase(file, [...MIGRATIONS, next]).close();
  expect(() => openDatabase(file)).toThrow('format 3; this one reads up to 2');
});

it('leaves alone a file that is not its own', () => {
  const { path, file, folder } = scratch();
  new Sqlite(path('other.db')).exec('CREATE TABLE theirs (x)').close();
  const before = readFileSync(path('other.db'));
  expect(() => openDatabase(path('other.db'))).toThrow('another program');
  expect(readFileSync(path('other.db'))).toEqual(before);
  expect(() => openDatabase(file('r.csv', 'date,A\n2020-01-02,1\n'))).toThrow('not an MRSV Desk database');
  expect(() => openDatabase(folder)).toThrow('cannot be opened');
});

it('packs typed arrays, views and odd numbers exactly', () => {
  fc.assert(
    fc.property(
      fc.float64Array(),
      fc.float32Array(),
      fc.uint32Array(),
      fc.uint8Array(),
      fc.string(),
      (a, b, c, d, text) => {
        const value = {
          text,
          chains: [{ a: a.subarray(1), b, c, d }],
          numbers: [NaN, -Infinity, 0.1, 2 ** 53 - 1, null],
        };
        expect(unpack(pack(value))).toEqual(value);
      },
    ),
    { seed: 1 },
  );
});

it('keeps its stored encoding, and notices any damaged byte', () => {
  const bytes = pack({ h: Float64Array.of(1) });
  expect(bytes.subarray(33).toString('hex')).toBe('81a168d700000000000000f03f');
  for (let k = 0; k < bytes.length; k++) {
    const damaged = Buffer.from(bytes);
    damaged[k] ^= 4;
    expect(unpack(damaged)).toBeUndefined();
  }
});
