// Windows' Node with the installed package: this computer's own, or one that the settings name.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, relative, resolve, win32 } from 'node:path';
import { createInterface } from 'node:readline';
import { test as base, expect } from '@playwright/test';

const { MRSV_WINDOWS_NODE, MRSV_WINDOWS_PACKAGE, MRSV_WINDOWS_DRIVE_C, MRSV_WINDOWS_REQUIRED } = process.env;
const isNative = process.platform === 'win32';
const isAvailable = isNative || Boolean(MRSV_WINDOWS_NODE && MRSV_WINDOWS_PACKAGE && MRSV_WINDOWS_DRIVE_C);
const NOTICE =
  'It needs Windows, or MRSV_WINDOWS_NODE, MRSV_WINDOWS_PACKAGE and MRSV_WINDOWS_DRIVE_C. See docs/testing.md.';

const command = win32.join(MRSV_WINDOWS_PACKAGE ?? resolve('.'), 'bin/mrsv.cjs');

async function outcomeOf(child) {
  const outcome = { out: '', err: '' };
  child.stdout.setEncoding('utf8').on('data', (text) => (outcome.out += text));
  child.stderr.setEncoding('utf8').on('data', (text) => (outcome.err += text));
  const [status] = await once(child, 'close');
  return { ...outcome, status };
}

function machineIn(home, children) {
  /** A path in the user's folder, as this process names it. */
  const local = (...parts) => join(home, ...parts);
  /** The same path as Windows names it. */
  const path = (...parts) =>
    isNative ? local(...parts) : win32.join('C:\\', relative(MRSV_WINDOWS_DRIVE_C, home), ...parts);

  // Wine sets these variables itself, so they are changed from within. No test then meets a real database.
  const profile = { APPDATA: path('Roaming'), LOCALAPPDATA: path('Local'), MRSV_DB: '' };
  for (const folder of ['Roaming', 'Local']) mkdirSync(local(folder));
  writeFileSync(local('profile.cjs'), `Object.assign(process.env, ${JSON.stringify(profile)});`);
  copyFileSync(join(import.meta.dirname, 'hold.cjs'), local('hold.cjs'));

  function node(...args) {
    const child = spawn(MRSV_WINDOWS_NODE ?? process.execPath, args, { cwd: home });
    children.push({ child, closed: once(child, 'close') });
    return child;
  }
  const start = (...args) => node('-r', path('profile.cjs'), command, ...args);
  const run = (...args) => outcomeOf(start(...args));

  return {
    local,
    path,
    start,
    run,
    async mrsv(...args) {
      const { status, out, err } = await run(...args, '--json');
      expect(status, `mrsv ${args.join(' ')}\n${err}`).toBe(0);
      return JSON.parse(out);
    },
    /** Has another process hold a file as Excel does. Resolves to the function that makes it let go. */
    async hold(file, ...more) {
      const signal = `release-${children.length}`;
      const holder = node(path('hold.cjs'), file, path(signal), ...more);
      const ended = outcomeOf(holder);
      await Promise.race([
        once(createInterface(holder.stdout), 'line'),
        ended.then(({ err }) => Promise.reject(new Error(`${file} could not be held: ${err}`))),
      ]);
      return () => (writeFileSync(local(signal), ''), ended);
    },
  };
}

export const test = base.extend({
  /** A new user, whose folder has a space and letters that are not Latin in its name. */
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  async windows({}, use, info) {
    if (!isAvailable) {
      if (MRSV_WINDOWS_REQUIRED === 'true') throw new Error(NOTICE);
      process.stderr.write(`Skipped "${info.title}". ${NOTICE}\n`);
      info.skip(true, NOTICE);
    }
    const home = mkdtempSync(join(isNative ? tmpdir() : MRSV_WINDOWS_DRIVE_C, 'Ольга 山田 '));
    const children = [];
    await use(machineIn(home, children));
    for (const { child } of children) child.kill();
    await Promise.all(children.map(({ closed }) => closed));
    rmSync(home, { recursive: true, maxRetries: 10 });
  },
});
