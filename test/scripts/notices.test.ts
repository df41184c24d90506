import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect, it } from 'vitest';
import { noticesOf, packagesOf } from '../../scripts/notices.js';
import { scratch } from '../desk/fixtures.ts';

const PARTS =
  'cli core docs electron host renderer scripts workers package.json tsconfig.json vite.config.ts';

it('gives the licences of what a build ships, and of nothing else', () => {
  const { folder, path } = scratch();
  for (const part of PARTS.split(' ')) cpSync(part, path(part), { recursive: true });
  symlinkSync(resolve('node_modules'), path('node_modules'), 'junction');
  execFileSync(process.execPath, ['scripts/build.js'], { cwd: folder });

  const notices = readFileSync(path('dist/THIRD-PARTY-NOTICES.txt'), 'utf8');
  const names = notices.match(/^\S+(?= \d+\.\d+\.\d+ \()/gm);
  const shipped = [
    'zod',
    'commander',
    'react',
    'micromark',
    '@fontsource-variable/inter',
    'highs',
    'piscina',
  ];
  expect(names).toEqual(expect.arrayContaining(shipped));
  for (const unshipped of ['vitest', 'quadprog', 'esbuild']) expect(names).not.toContain(unshipped);
  expect(notices).toContain('SIL OPEN FONT LICENSE');
  expect(notices).not.toContain(resolve('.'));
});

it('finds a nested package, and refuses one that states no licence', () => {
  const { folder, path, file } = scratch();
  const inner = 'node_modules/outer/node_modules/@scope/inner';
  mkdirSync(path(inner), { recursive: true });
  file('package.json', '{"dependencies": {}}');
  file(`${inner}/package.json`, '{"name": "@scope/inner", "version": "1.0.0"}');
  const packages = packagesOf(folder, ['core/own.ts', `${inner}/lib/a.js`, `${inner}/b.js`]);
  expect(packages).toEqual([path(inner)]);
  expect(() => noticesOf(folder, packages)).toThrow('@scope/inner states no licence');
});
