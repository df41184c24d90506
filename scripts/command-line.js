import { createRequire } from 'node:module';
import { freshen } from './targets.js';

/** npm runs a script in the package's folder, but the user's relative paths start from where they typed. */
export function returnToUsersFolder() {
  const started = ['mrsv', 'demo', 'start'].includes(process.env.npm_lifecycle_event);
  if (started && process.env.INIT_CWD) process.chdir(process.env.INIT_CWD);
}

/** Runs `mrsv ARGS` in this process, from a fresh bundle. */
export async function runCommandLine(args) {
  await freshen(args.includes('serve') ? ['cli', 'renderer'] : ['cli']);
  process.argv.splice(2, Infinity, ...args);
  createRequire(import.meta.url)('../bin/mrsv.cjs');
}
