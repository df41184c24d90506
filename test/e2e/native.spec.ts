import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, relative, resolve } from 'node:path';
import { FuseV1Options, getCurrentFuseWire } from '@electron/fuses';
import { test as bare, expect } from '@playwright/test';
import { ASSETS, mrsv, sampleSlice, test } from './fixtures.ts';
import { launchIn, storeWeights } from './decimal-mark.ts';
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

test('no name resolves, even for what bypasses the request filter', async ({ app }) => {
  const answer = await app.electron.evaluate(({ session }) =>
    session.defaultSession.resolveHost('localhost').then(JSON.stringify, String),
  );
  expect(answer).toContain('ERR_NAME_NOT_RESOLVED');
});

test('each dialog opens where it was last used, even after a restart', async ({ app }, info) => {
  const [data, watched, results] = ['data', 'watched', 'results'].map((name) => info.outputPath(name));
  for (const folder of [data, watched, results]) mkdirSync(folder);
  /** Has the page ask for a dialog, answers it with `path` or cancels it, and gives the place where it opened. */
  async function ask([method, ...args], path) {
    await app.electron.evaluate(({ dialog }, path) => {
      dialog.showOpenDialog = dialog.showSaveDialog = async (_, { defaultPath }) => {
        globalThis.openedIn = defaultPath;
        return { canceled: !path, filePath: path, filePaths: path ? [path] : [] };
      };
    }, path);
    await app.page.evaluate(([method, args]) => window.mrsv[method](...args), [method, args]);
    return app.electron.evaluate(() => globalThis.openedIn);
  }
  expect(await ask(['pickFiles'], join(data, 'prices.csv'))).toBeUndefined();
  expect(await ask(['pickRoutinePath', 'folder'], watched)).toBeUndefined();
  expect(await ask(['pickTarget', 'a.xlsx'], join(results, 'a.xlsx'))).toBe('a.xlsx');
  await app.close();
  await app.launch();
  expect([await ask(['pickFiles']), await ask(['pickFolder'])]).toEqual([data, data]);
  expect(await ask(['pickRoutinePath', 'folder'])).toBe(watched);
  expect(await ask(['pickTarget', 'b.csv'])).toBe(join(results, 'b.csv'));
  rmSync(results, { recursive: true });
  expect(await ask(['pickTarget', 'b.csv'])).toBe('b.csv');
});

test('Copy follows a German system, and remembers another choice', async ({ app }, info) => {
  test.skip(process.platform !== 'linux', 'Only Linux takes its locale from the environment.');
  async function copied(notice) {
    await app.button('Copy').click();
    await expect(app.page.getByText(notice)).toBeVisible();
    return app.electron.evaluate(({ clipboard }) => clipboard.readText());
  }
  storeWeights(app, info);
  // Only Electron reads LC_MESSAGES, so the comma can have come only from its system locale.
  await launchIn(app, { LC_MESSAGES: 'de_DE.UTF-8' });
  expect(await copied('with a decimal comma')).toMatch(/SIM-BANK\t-?0,\d+\t/);

  await app.button('Decimals').click();
  await app.page.getByRole('menuitemradio', { name: 'Point' }).click();
  await launchIn(app, { LANG: 'de_DE.UTF-8' });
  expect(await copied(/as of [\d-]+\. Paste/)).toMatch(/SIM-BANK\t-?0\.\d+\t/);
});

test.describe('the self-test', () => {
  // Each of these starts the app several times.
  test.slow();
  const WINDOWS = process.platform === 'win32';

  function selfTest(launcher, args, env = {}) {
    // Only a shell can run a batch file.
    const [program, ...words] = [launcher, '--self-test', ...args].map((word) =>
      WINDOWS ? `"${word}"` : word,
    );
    return spawnSync(program, words, {
      env: { ...process.env, ...(process.getuid?.() === 0 && { ELECTRON_DISABLE_SANDBOX: '1' }), ...env },
      encoding: 'utf8',
      timeout: 200_000,
      killSignal: 'SIGKILL',
      shell: WINDOWS,
    });
  }

  // eslint-disable-next-line no-empty-pattern -- Playwright reads a test's needs from this pattern.
  test('passes in the release while the app is open, and leaves the user’s files alone', async ({}, info) => {
    const [config, database, report] = ['config', 'mine.sqlite', 'Prüfung 1.txt'].map((name) =>
      info.outputPath(name),
    );
    const env = { XDG_CONFIG_HOME: config, MRSV_DB: database };
    const alone = selfTest(releasedLauncher(), ['--report', report], env);
    expect(alone.status, alone.stdout).toBe(0);
    expect(alone.stdout).toMatch(/ok +Fit: .*ok +Weights: .*ok +Export: .*The self-test passed\.\s+$/s);
    expect(readFileSync(report, 'utf8').trim()).toBe(alone.stdout.trim());
    expect([config, database].filter((path) => existsSync(path))).toEqual([]);

    // Both now start from the same profile, whose lock the window holds.
    const profile = join(config, 'MRSV Desk');
    const switches = [...testSwitches(info.outputDir), `--user-data-dir=${profile}`];
    const open = spawn(releasedApp(), switches, { env: { ...process.env, ...env }, stdio: 'ignore' });
    const closed = once(open, 'exit');
    try {
      await expect.poll(() => existsSync(database)).toBe(true);
      const beside = selfTest(releasedApp(), [], env);
      expect([beside.status, beside.stdout]).toEqual([0, expect.stringContaining('The self-test passed.')]);
    } finally {
      open.kill();
      await closed;
    }
  });

  let copy;
  test.afterEach(() => copy && rmSync(copy, { recursive: true, force: true }));

  test('fails with the reason in a damaged copy', () => {
    const folder = resolve(releasedApp(), process.platform === 'darwin' ? '../../../..' : '..');
    // Outside the checkout, whose own packages would stand in for one that is removed.
    copy = mkdtempSync(join(tmpdir(), 'mrsv-copy-'));
    cpSync(folder, copy, { recursive: true, verbatimSymlinks: true });
    const launcher = join(copy, relative(folder, releasedLauncher()));
    function expectFailure(reason, ...args) {
      const { status, stdout } = selfTest(launcher, args);
      expect([status, stdout]).toEqual([1, expect.stringMatching(reason)]);
      expect(stdout.trim()).toMatch(/The self-test failed\.$/);
    }
    const threadFile = (name) => join(dirname(launcher), '../app.asar.unpacked/dist', `${name}.cjs`);

    for (const [name, check] of Object.entries({
      worker: 'Fit',
      'desk-worker': 'Window',
      'team-worker': 'Thread team',
    })) {
      const file = threadFile(name);
      renameSync(file, `${file}.kept`);
      expectFailure(new RegExp(`FAILED +Thread files: .*[\\\\/]${name}\\.cjs is missing`));
      writeFileSync(file, 'throw new Error("damaged file")');
      expectFailure(new RegExp(`FAILED +${check}: .*damaged file`));
      renameSync(`${file}.kept`, file);
    }

    const solver = join(dirname(launcher), '../app.asar.unpacked/node_modules/highs');
    rmSync(solver, { recursive: true });
    expectFailure(/FAILED +Weights: .*highs/);

    writeFileSync(threadFile('desk-worker'), 'for (;;);');
    expectFailure(/FAILED .*did not finish within 5 s/, '--timeout', '5');

    const refused = selfTest(launcher, ['--report', join(copy, 'no such folder', 'report.txt')]);
    expect([refused.status, refused.stderr]).toEqual([2, expect.stringContaining('no such folder')]);
  });
});
