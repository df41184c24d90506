// better-sqlite3 ships its binaries and says "gypfile": false, but npm leaves that out of the lock file.
// `npm ci` then runs node-gyp, and fails without Python and make. This runs after every install.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';

const path = new URL('../package-lock.json', import.meta.url);
const lock = existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')) : undefined;
const entry = lock?.packages['node_modules/better-sqlite3'];
if (entry && entry.gypfile !== false) {
  entry.gypfile = false;
  writeFileSync(path, `${JSON.stringify(lock, null, 2)}\n`);
}
