import { expect, it } from 'vitest';
import { returnsCsv, testDesk } from '../fixtures.ts';

/** Returns of assets whose names are these bytes. */
const withNames = (hexes, from = 0, to = 70) =>
  Buffer.from(
    returnsCsv(from, to, { assets: hexes.map((hex) => Buffer.from(hex, 'hex').toString('latin1')) }),
    'latin1',
  );

it.each([
  ['GBK that is also UTF-8 Cyrillic', ['d0a1d0b4'], 'utf-8', 'gbk', ['小写']],
  ['GBK that is also UTF-8 accents', ['c3a9cca8'], 'utf-8', 'gbk', ['茅台']],
  ['Big5', ['a578bf6eb971'], 'windows-1252', 'big5', ['台積電']],
  ['Windows-1250', ['c8455a'], 'windows-1252', 'windows-1250', ['ČEZ']],
])('says what it took %s for, and obeys the answer', async (_, hexes, taken, encoding, assets) => {
  const { call, file } = testDesk();
  const paths = [file('returns.csv', withNames(hexes))];
  const guessed = await call('import', { paths, preview: true });
  expect(guessed.warnings).toEqual([expect.stringMatching(`returns.csv: .*${taken}.*--encoding`)]);
  expect(await call('import', { paths, encoding })).toMatchObject({ assets, warnings: [] });
});

it('names a code page that the detector chose', async () => {
  const { call, file } = testDesk();
  const names =
    'b9f3d6ddc3a9cca8 d6d0b9fac6bdb0b2 d5d0c9ccd2f8d0d0 cee5c1b8d2ba c4feb5c2cab1b4fa b1c8d1c7b5cf';
  const { warnings } = await call('import', { paths: [file('returns.csv', withNames(names.split(' ')))] });
  expect(warnings).toEqual([expect.stringContaining('gb18030, which gives "贵州茅台"')]);
});

it('has no doubt of plain UTF-8, or of a guess that gives a name already stored', async () => {
  const { call, file } = testDesk();
  const warningsOf = async (content) =>
    (await call('import', { paths: [file('returns.csv', content)] })).warnings;
  expect(await warningsOf(returnsCsv(0, 70, { assets: ['Nestlé', 'Ação'] }))).toEqual([]);
  expect(await warningsOf(withNames(['4e6573746ce9', '41e7e36f'], 0, 71))).toEqual([]);
});

it('remembers the encoding for the next file like it, and for no other', async () => {
  const { call, file } = testDesk();
  const pingAn = ['d6d0b9fac6bdb0b2'];
  await call('import', { paths: [file('returns.csv', withNames(pingAn))], encoding: 'gbk' });
  for (const t of [70, 71]) {
    const next = await call('import', { paths: [file('returns.csv', withNames(pingAn, t, t + 1))] });
    expect(next).toMatchObject({ assets: ['中国平安'], days: t + 1, files: [{ encoding: 'gbk' }] });
  }
  const russian = file('other.csv', withNames(['d6e5ede0']));
  await expect(call('import', { paths: [russian] })).rejects.toThrow('--encoding');
});
