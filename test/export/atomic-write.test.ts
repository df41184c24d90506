import {
  chmodSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
} from 'node:fs';
import { open, rename } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, it, vi } from 'vitest';
import { InputError } from '../../core/errors.ts';
import { writeAtomically } from '../../core/export/atomic-write.ts';
import { scratch } from '../desk/fixtures.ts';

vi.mock('node:fs/promises', async (original) => {
  const real = await original();
  return { ...real, open: vi.fn(real.open), rename: vi.fn(real.rename) };
});
vi.mock('node:timers/promises', () => ({ setTimeout: vi.fn(async () => {}) }));

const systemError = (code) => Object.assign(new Error(code), { code });
const onWindows = process.platform === 'win32';

async function expectRefused({ folder, path }, cause) {
  const before = readdirSync(folder);
  const error = await writeAtomically(path('w.xlsx'), 'new').catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toContain(`w.xlsx: ${cause}`);
  expect([readFileSync(path('w.xlsx'), 'utf8'), readdirSync(folder)]).toEqual(['old', before]);
}

function withOldFile() {
  const files = scratch();
  return { ...files, target: files.file('w.xlsx', 'old') };
}

it('leaves a read-only file whole, even for root', async () => {
  const files = withOldFile();
  chmodSync(files.target, 0o444);
  await expectRefused(files, 'it is read-only.');
});

it.each([
  ['Excel', '~$w.xlsx'],
  ['LibreOffice', '.~lock.w.xlsx#'],
])('waits until %s has closed the file', async (program, name) => {
  const files = withOldFile();
  const lock = files.file(name, '');
  await expectRefused(files, `it is open in ${program}.`);
  await expect(writeAtomically(files.target, 'new')).rejects.toThrow(`delete the hidden file "${name}"`);
  rmSync(lock);
  await writeAtomically(files.target, 'new');
  expect(readFileSync(files.target, 'utf8')).toBe('new');
});

it.each(['EBUSY', 'EPERM', 'EACCES'])('outlasts a brief lock that Windows reports as %s', async (code) => {
  const { folder, target } = withOldFile();
  for (let n = 0; n < 4; n++) rename.mockRejectedValueOnce(systemError(code));
  await writeAtomically(target, 'new');
  expect([readFileSync(target, 'utf8'), readdirSync(folder)]).toEqual(['new', ['w.xlsx']]);
});

it.each([
  ['EBUSY', 'it is read-only or open in another program.', true],
  ['EPERM', 'it is read-only or open in another program.', true],
  ['ENOSPC', 'the disk is full', false],
])('explains a lasting %s, and waits some seconds only for a lock', async (code, cause, isLock) => {
  sleep.mockClear();
  await rename.withImplementation(
    () => Promise.reject(systemError(code)),
    () => expectRefused(withOldFile(), cause),
  );
  const waited = sleep.mock.calls.reduce((total, [milliseconds]) => total + milliseconds, 0);
  expect(Math.round(waited / 1000)).toBe(isLock ? 4 : 0);
});

it.each(['ENOSPC', 'EDQUOT'])('keeps the old file when a write ends halfway with %s', async (code) => {
  const real = await vi.importActual('node:fs/promises');
  open.mockImplementationOnce(async (...args) => {
    const handle = await real.open(...args);
    return Object.assign(handle, {
      writeFile: () => handle.write('n').then(() => Promise.reject(systemError(code))),
    });
  });
  await expectRefused(withOldFile(), 'the disk is full');
});

it.skipIf(onWindows)('explains a path that leads to no file', async () => {
  const { path } = withOldFile();
  mkdirSync(path('folder.csv'));
  symlinkSync(path('loop.csv'), path('loop.csv'));
  for (const [name, cause] of [
    ['none/w.csv', 'folder does not exist'],
    ['w.xlsx/w.csv', 'folder does not exist'],
    ['folder.csv', 'not an ordinary file'],
    ['loop.csv', 'back to itself'],
    [`${'w'.repeat(300)}.csv`, 'too long'],
  ]) {
    await expect(writeAtomically(path(name), 'new')).rejects.toThrow(cause);
  }
});

it.skipIf(onWindows)('writes through a link, and keeps the permissions', async () => {
  const { path, target } = withOldFile();
  chmodSync(target, 0o666);
  symlinkSync(target, path('link.xlsx'));
  await writeAtomically(path('link.xlsx'), 'new');
  expect(lstatSync(path('link.xlsx')).isSymbolicLink()).toBe(true);
  expect([readFileSync(target, 'utf8'), statSync(target).mode & 0o777]).toEqual(['new', 0o666]);
});
