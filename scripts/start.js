// Opens the window, or says why it cannot and serves the same app to a browser.
import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { parseArgs } from 'node:util';
import { returnToUsersFolder, runCommandLine } from './command-line.js';
import { freshen, root } from './targets.js';

/** A failure sooner than this means that Electron cannot run here, not that the app went wrong. */
const START_UP_MS = 10_000;

const require = createRequire(import.meta.url);
const args = process.argv.slice(2);

/** Resolves to whether the program succeeded. A signal to this script stops both. */
function run(program, programArgs, options) {
  const child = spawn(program, programArgs, options);
  const stop = (signal) => {
    child.kill(signal);
    process.exit(0);
  };
  process.on('SIGINT', stop).on('SIGTERM', stop);
  return new Promise((resolve) => child.on('error', resolve).on('exit', resolve)).then((status) => {
    process.off('SIGINT', stop).off('SIGTERM', stop);
    return status === 0;
  });
}

async function findElectron() {
  const folder = dirname(require.resolve('electron'));
  if (!process.env.ELECTRON_OVERRIDE_DIST_PATH && !existsSync(join(folder, 'path.txt'))) {
    console.error('Downloading Electron, once.');
    if (!(await run(process.execPath, [join(folder, 'install.js')], { stdio: 'ignore' }))) return null;
  }
  return require('electron');
}

/** Resolves to the reason when there can be no window. */
async function openWindow() {
  const needsDisplay = process.platform !== 'win32' && process.platform !== 'darwin';
  if (needsDisplay && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY) return 'There is no display';
  const electron = await findElectron();
  if (!electron) return 'Electron could not be downloaded ("npx install-electron" shows why)';
  await freshen();
  const { db } = parseArgs({ args, options: { db: { type: 'string' } }, strict: false }).values;
  // Editors built on Electron leave ELECTRON_RUN_AS_NODE set in their terminals.
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: undefined, ...(db && { MRSV_DB: db }) };
  const startedAt = Date.now();
  if (await run(electron, [root], { stdio: 'inherit', env })) return null;
  if (Date.now() - startedAt < START_UP_MS) return 'Electron could not start';
  process.exitCode = 1;
  return null;
}

// Else the window would open on the usual database without a word.
if (process.env.npm_config_db) {
  console.error('npm took --db for itself. Write npm start "--" --db FILE, with the quotes.');
  process.exit(2);
}

returnToUsersFolder();
const obstacle = await openWindow();
if (obstacle) {
  console.error(`${obstacle}, so MRSV Desk will run in your browser instead.`);
  await runCommandLine(['serve', ...args]);
}
