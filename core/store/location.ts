import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { faultAt } from '../file-errors.ts';

const databaseIn = (folder: string) => join(folder, 'MRSV Desk', 'desk.sqlite');

/** Firms redirect the roaming profile to a network share, so only a database that is already there is used there. */
function windowsDatabase({ APPDATA, LOCALAPPDATA }: NodeJS.ProcessEnv): string {
  const local = databaseIn(LOCALAPPDATA || join(homedir(), 'AppData', 'Local'));
  if (existsSync(local)) return local;
  const roaming = databaseIn(APPDATA || join(homedir(), 'AppData', 'Roaming'));
  if (existsSync(roaming)) return roaming;
  // A new, empty database would hide that one for good.
  if (APPDATA && !existsSync(APPDATA)) {
    throw faultAt(
      { file: APPDATA },
      `your roaming profile cannot be reached, and your data may be in it. Connect to the network and try again. If you have no data yet, set MRSV_DB to ${local}.`,
    );
  }
  return local;
}

/** The window and the command line meet in this one database. */
export function defaultDatabasePath(platform = process.platform, env = process.env): string {
  if (env.MRSV_DB) return env.MRSV_DB;
  if (platform === 'win32') return windowsDatabase(env);
  if (platform === 'darwin') return databaseIn(join(homedir(), 'Library', 'Application Support'));
  return databaseIn(env.XDG_CONFIG_HOME || join(homedir(), '.config'));
}
