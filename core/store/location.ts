import { homedir } from 'node:os';
import { join } from 'node:path';

/** The folder that Electron calls `appData`, so that the window and the command line meet in one database. */
function applicationData(): string {
  if (process.platform === 'win32') return process.env.APPDATA || join(homedir(), 'AppData', 'Roaming');
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Application Support');
  return process.env.XDG_CONFIG_HOME || join(homedir(), '.config');
}

export function defaultDatabasePath(): string {
  return process.env.MRSV_DB || join(applicationData(), 'MRSV Desk', 'desk.sqlite');
}
