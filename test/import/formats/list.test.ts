import { mkdirSync } from 'node:fs';
import { expect, it } from 'vitest';
import { listFiles } from '../../../core/import/formats/list.ts';
import { pathKey } from '../../../core/import/formats/path-key.ts';
import { scratch } from '../../desk/fixtures.ts';

it("passes over what Windows keeps on a drive's root", async () => {
  const { folder, path, file } = scratch();
  for (const name of ['$Recycle.Bin', 'System Volume Information', 'prices']) {
    mkdirSync(path(name));
    for (const inner of ['a.csv', 'Thumbs.db', 'desktop.ini']) file(`${name}/${inner}`, '');
  }
  expect(await listFiles([folder])).toEqual([path('prices/a.csv')]);
});

it.each([
  ['win32', 'C:\\Desk\\Входящие', 'c:/desk/ВХОДЯЩИЕ/', true],
  ['win32', '\\\\server\\share', '\\\\SERVER\\share\\', true],
  ['win32', 'C:\\Desk', 'D:\\Desk', false],
  ['linux', '/desk/in', '/desk/in/', true],
  ['linux', '/desk/in', '/desk/IN', false],
])('on %s, whether %s is %s: %s', (platform, a, b, same) => {
  expect(pathKey(a, platform) === pathKey(b, platform)).toBe(same);
});

it.runIf(process.platform === 'win32')('takes a file once, however it is spelled', async () => {
  const name = scratch().file('prices.csv', '');
  expect(await listFiles([name, name.toUpperCase()])).toHaveLength(1);
});
