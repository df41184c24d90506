import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { FuseV1Options, getCurrentFuseWire } from '@electron/fuses';
import { test as bare, expect } from '@playwright/test';
import { ASSETS, mrsv, sampleSlice, test } from './fixtures.ts';
import { inspectableApp, releasedApp, releasedLauncher, testSwitches } from './packaged.ts';

bare('the release has its fuses locked', async () => {
  const wire = await getCurrentFuseWire(releasedApp());
  const state = (name) => String.fromCharCode(wire[FuseV1Options[name]]);
  const off = ['RunAsNode', 'EnableNodeOptionsEnvironmentVariable', 'EnableNodeCliInspectArguments'];
  if (FuseV1Options.GrantFileProtocolExtraPrivileges in wire) off.push('GrantFileProtocolExtraPrivileges');
  for (const name of off) expect(state(name), name).toBe('0');
  for (const name of ['OnlyLoadAppFromAsar', 'EnableEmbeddedAsarIntegrityValidation']) {
    expect(state(name), name).toBe('1');
  }
});

// eslint-disable-next-line no-empty-pattern -- Playwright reads a test's needs from this pattern.
bare('the release runs the command line', async ({}, info) => {
  const env = {
    ...process.env,
    XDG_CONFIG_HOME: info.outputPath('config'),
    ...(process.getuid?.() === 0 && { ELECTRON_DISABLE_SANDBOX: '1' }),
  };
  const options = {
    env,
    encoding: 'utf8',
    timeout: 90_000,
    killSignal: 'SIGKILL',
    shell: process.platform === 'win32',
  };
  const files = sampleSlice(info.outputPath('data'), 120);
  const job = ['weights', ...files, '--draws', '100', '--burn-in', '100', '--max-weight', '35%'];

  const done = spawnSync(
    releasedLauncher(),
    [...job, '--db', info.outputPath('a.sqlite'), '--json'],
    options,
  );
  expect(done.status, done.stderr).toBe(0);
  const { weights } = mrsv(...job, '--db', info.outputPath('b.sqlite'));
  expect(JSON.parse(done.stdout)).toMatchObject({
    assets: ASSETS,
    weights: weights.map((weight) => expect.closeTo(weight, 6)),
  });

  // One chain on two threads is where a thread may start threads of its own.
  const sample = ['returns.csv', 'realized_covariance.csv'].map((name) => `resources/sample/${name}`);
  const oneChain = ['--chains', '1', '--threads', '2', '--draws', '10', '--burn-in', '10', '--json'];
  const shared = spawnSync(
    releasedLauncher(),
    ['forecast', ...sample, ...oneChain, '--db', info.outputPath('c.sqlite')],
    options,
  );
  expect(shared.status, shared.stderr).toBe(0);
  expect(JSON.parse(shared.stdout).start).toBe('cold');

  const refused = spawnSync(releasedLauncher(), ['weights', '--nonsense'], options);
  expect([refused.status, refused.stderr]).toEqual([2, expect.stringContaining('--nonsense')]);

  const long = spawn(releasedLauncher(), ['demo', '--out', info.outputPath('demo.xlsx')], options);
  let said = '';
  long.stderr.on('data', (text) => (said += text));
  await expect.poll(() => said).toContain('Sampling');
  long.kill('SIGINT');
  expect(await once(long, 'close')).toEqual([1, null]);
  expect(said).toContain('Cancelled. Nothing was stored.');
});

test('the window opens once, and where it was left', async ({ app }, info) => {
  const second = spawnSync(await inspectableApp(), testSwitches(info.outputDir), {
    env: { ...process.env, MRSV_DB: app.database },
    timeout: 30_000,
  });
  expect([second.status, second.error]).toEqual([0, undefined]);

  const bounds = () =>
    app.electron.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].getBounds());
  const left = { x: 60, y: 40, width: 1100, height: 640 };
  await app.electron.evaluate(
    ({ BrowserWindow }, left) => BrowserWindow.getAllWindows()[0].setBounds(left),
    left,
  );
  await expect.poll(bounds).toEqual(left);
  await app.close();
  await app.launch();
  await expect.poll(bounds).toEqual(left);
});
