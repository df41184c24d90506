import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { createInterface } from 'node:readline';
import { afterAll, beforeAll, expect, test } from 'vitest';

// A copy of the checkout with nothing built, whose source the tests may edit.
const copy = mkdtempSync(join(tmpdir(), 'mrsv-checkout-'));
const PARTS =
  'bin cli core host renderer resources scripts workers package.json tsconfig.json vite.config.ts';

beforeAll(() => {
  for (const part of PARTS.split(' ')) cpSync(part, join(copy, part), { recursive: true });
  symlinkSync(resolve('node_modules'), join(copy, 'node_modules'), 'junction');
});
afterAll(() => rmSync(copy, { recursive: true }));

function npmRunMrsv(args, typedIn = copy) {
  const env = { ...process.env, npm_lifecycle_event: 'mrsv', INIT_CWD: typedIn };
  return spawnSync(process.execPath, ['scripts/mrsv.js', ...args], { cwd: copy, env, encoding: 'utf8' });
}

test("builds on first use, prints only the command's output, and starts from the user's folder", () => {
  const args = ['import', 'returns.csv', 'realized_covariance.csv', '--db', 'own.sqlite', '--json'];
  const { stdout, stderr } = npmRunMrsv(args, join(copy, 'resources/sample'));
  expect(stderr).toBe('');
  expect(JSON.parse(stdout).assets).toContain('SIM-BANK');
  expect(existsSync(join(copy, 'resources/sample/own.sqlite'))).toBe(true);
});

test.runIf(process.platform === 'linux')('without a display, says so and serves the app', async () => {
  const env = { ...process.env, DISPLAY: '', WAYLAND_DISPLAY: '', MRSV_DB: join(copy, 'desk.sqlite') };
  const child = spawn(process.execPath, ['scripts/start.js'], { cwd: copy, env });
  const exited = once(child, 'exit');
  try {
    const [[reason], [address]] = await Promise.all(
      [child.stderr, child.stdout].map((stream) => once(createInterface(stream), 'line')),
    );
    expect(reason).toMatch(/^There is no display/);
    expect(await (await fetch(address)).text()).toContain('MRSV Desk');
  } finally {
    child.kill();
  }
  expect(await exited).toEqual([0, null]);
});

test('never runs a stale bundle', () => {
  for (const word of ['one', 'two']) {
    writeFileSync(join(copy, 'cli/main.ts'), `console.log('${word}');`);
    expect(npmRunMrsv([]).stdout).toBe(`${word}\n`);
  }
  writeFileSync(join(copy, 'cli/main.ts'), 'not code (');
  expect(npmRunMrsv([])).toMatchObject({ stdout: '', status: 1 });
});

test('on a Node that is too old, the launcher hands over, or says what it needs', () => {
  const oldNode = join(copy, 'old-node.cjs');
  writeFileSync(oldNode, "Object.defineProperty(process.versions, 'napi', { value: '9' });");
  cpSync('bin', join(copy, 'installed/bin'), { recursive: true });
  mkdirSync(join(copy, 'installed/dist'));
  writeFileSync(
    join(copy, 'installed/dist/cli.cjs'),
    'console.log(process.versions.napi >= 10); process.exit(2);',
  );
  const launch = () =>
    spawnSync(process.execPath, ['-r', oldNode, join(copy, 'installed/bin/mrsv.cjs')], { encoding: 'utf8' });
  expect(launch()).toMatchObject({ stdout: 'true\n', status: 2 });
  // In place of the node package, one that holds no Node.
  cpSync('package.json', join(copy, 'installed/node_modules/node/package.json'));
  expect(launch()).toMatchObject({ stderr: expect.stringContaining('needs Node 22.14'), status: 1 });
});

test.each([
  ['win32', 'left alone'],
  ['linux', 'sent SIGINT'],
])('on %s, the Node that the launcher hands over to is %s after Ctrl+C', (platform, fate) => {
  const preload = join(copy, 'interrupted.cjs');
  writeFileSync(
    preload,
    `Object.defineProperty(process.versions, 'napi', { value: '9' });
    Object.defineProperty(process, 'platform', { value: '${platform}' });
    let fate = 'left alone';
    Object.assign(require('child_process'), {
      spawnSync: () => ({ stdout: '10' }),
      spawn: () => ({ on() {}, kill: (signal) => (fate = 'sent ' + signal) }),
    });
    setImmediate(() => process.emit('SIGINT', 'SIGINT') && console.log(fate));`,
  );
  const { stdout } = spawnSync(process.execPath, ['-r', preload, 'bin/mrsv.cjs'], { encoding: 'utf8' });
  expect(stdout).toBe(`${fate}\n`);
});

test('does not open the usual database when npm took --db for itself', () => {
  const env = { ...process.env, npm_config_db: 'true', DISPLAY: '', WAYLAND_DISPLAY: '' };
  // Without the check, the unknown flag ends the served app with another message.
  const args = ['scripts/start.js', '--unknown'];
  expect(spawnSync(process.execPath, args, { cwd: copy, env, encoding: 'utf8' })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('npm took --db'),
  });
});
