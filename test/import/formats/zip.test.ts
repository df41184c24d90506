import { randomBytes } from 'node:crypto';
import { basename, dirname } from 'node:path';
import { gzipSync } from 'node:zlib';
import { strToU8, zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import writeWorkbook from 'write-excel-file/node';
import { listFiles } from '../../../core/import/formats/list.ts';
import { MAX_FILES, MAX_UNPACKED_BYTES } from '../../../core/import/limits.ts';
import { save } from './fixtures.ts';
import { imported } from './importing.ts';

const CSV = 'Date,Close\n2024-01-02,1.5\n2024-01-03,1.6\n';
const JSON_TABLE = '[{"date":"2024-01-02","close":1.5},{"date":"2024-01-03","close":1.6}]';
/** Enough that a vast declared size is possible. */
const NOISE = randomBytes(2 ** 20);
const CLOSES = [1.5, 1.6];
const bytesOf = (content) => (typeof content === 'string' ? strToU8(content) : content);
const zip = (files, level = 6) =>
  Buffer.from(
    zipSync(Object.fromEntries(Object.entries(files).map(([name, content]) => [name, bytesOf(content)])), {
      level,
    }),
  );
const importZip = (bytes) => imported(save(bytes, 'prices.zip'));

function declaring(size, bytes) {
  bytes.writeUInt32LE(size, bytes.lastIndexOf('PK\x01\x02') + 24);
  return bytes;
}

it('reads each table as a file of its own, and names what it left out', async () => {
  const workbook = await writeWorkbook([
    ['Date', 'Close'],
    ['2024-01-02', 1.5],
    ['2024-01-03', 1.6],
  ]).toBuffer();
  const { closes, warnings } = await importZip(
    zip({
      'data/A.csv': CSV,
      'data/more/B.csv.gz': gzipSync(CSV),
      'C.json': JSON_TABLE,
      'D.xlsx': workbook,
      '__MACOSX/data/._A.csv': 'x',
      'README.txt': 'Prices',
      'terms.txt': 'These prices are for your own use.\nDo not pass them on, or sell them.\n',
      'settings.json': '{"theme":"dark"}',
      'logo.png': 'x',
      'old.zip': zip({ 'E.csv': CSV }),
    }),
  );
  expect(closes).toEqual({ A: CLOSES, B: CLOSES, C: CLOSES, D: CLOSES });
  expect(warnings[0]).toMatch(/not tables: README.txt, logo.png, old.zip, settings.json, terms.txt\.$/);
});

it.each([
  ['a fault inside', () => zip({ 'a/A.csv': `${CSV}2024-01-04,x\n` }), 'prices.zip/a/A.csv, row 4'],
  ['no table', () => zip({ 'a.png': 'x' }), 'holds no table, only a.png'],
  ['nothing', () => zip({}), 'holds no table'],
  ['an archive under the name of a table', () => zip({ 'A.csv': zip({ 'A.csv': CSV }) }), 'holds no table'],
  [
    'a changed digit',
    () => Buffer.from(zip({ 'A.csv': CSV }, 0).toString('latin1').replace('1.6', '9.6'), 'latin1'),
    'damaged',
  ],
  ['its end cut off', () => zip({ 'A.csv': CSV }).subarray(0, 60), 'damaged'],
  ['a vast size', () => declaring(MAX_UNPACKED_BYTES + 1, zip({ 'A.csv': NOISE })), 'over the limit'],
  ['a size that is too small', () => declaring(CSV.length - 2, zip({ 'A.csv': CSV })), 'damaged'],
  [
    'a vast workbook',
    () => zip({ 'A.xlsx': declaring(MAX_UNPACKED_BYTES - 9, zip({ 'xl/workbook.xml': NOISE })) }),
    'archive is over the limit',
  ],
  [
    'too many files',
    () => zip(Object.fromEntries(Array.from({ length: MAX_FILES + 1 }, (_, k) => [`${k}.csv`, ''])), 0),
    'over 20000 files',
  ],
])('refuses an archive with %s', { timeout: 30_000 }, (_, make, message) =>
  expect(importZip(make())).rejects.toThrow(message),
);

describe('a folder', () => {
  async function listed(folder, files) {
    const [path] = Object.entries(files).map(([name, content]) => save(content, `${folder}/${name}`));
    return (await listFiles([dirname(path)])).map((file) => basename(file));
  }
  const strays = {
    'settings.json': '{"updated":"2024-01-02","size":3}',
    'photos.zip': zip({ 'a.png': 'x' }),
  };

  it('passes over JSON and zip files beside other tables, or above them', async () => {
    expect(await listed('beside', { ...strays, 'backup.zip': zip({ 'A.csv': CSV }), 'A.csv': CSV })).toEqual([
      'A.csv',
    ]);
    expect(await listed('above', { 'B.json': JSON_TABLE, 'sub/A.csv': CSV })).toEqual(['A.csv']);
  });

  it('otherwise takes those that hold data, and damaged ones beside them', async () => {
    const files = { ...strays, 'A.json': JSON_TABLE, 'B.zip': zip({ 'B.csv': CSV }), 'C.json': '[{"da' };
    expect(await listed('only', files)).toEqual(['A.json', 'B.zip', 'C.json']);
    await expect(listed('none', { ...strays, 'C.json': '[{"da' })).rejects.toThrow('this folder holds no');
  });
});
