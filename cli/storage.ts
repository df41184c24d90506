import { defaultDatabasePath } from '../core/store/location.ts';
import type { Invocation, Outcome } from './commands.ts';
import type { Flags } from './flags.ts';

const counted = ({ length }: string[]) => `${length} portfolio${length === 1 ? '' : 's'}`;

export async function backupCommand({ desk, files: [path] }: Invocation): Promise<Outcome> {
  const report = await desk.call('backup', { path });
  return { json: report, text: `Backed up ${counted(report.portfolios)} to ${report.path}.` };
}

/** It opens no desk, so that it works when the database is damaged. */
export async function restoreCommand(file: string, flags: Flags): Promise<Outcome> {
  const { restore } = await import('../core/store/backup.ts');
  const { logged, openLog } = await import('../core/desk/log.ts');
  const database = flags.db ?? defaultDatabasePath();
  const report = await logged(openLog(database), 'restore', () => restore(database, file));
  const kept = report.replaced ? `\nThe database that was there is kept as ${report.replaced}.` : '';
  return { json: report, text: `Restored ${counted(report.portfolios)} to ${report.database}.${kept}` };
}

export async function exportPortfolioCommand({ desk, files: [path], flags }: Invocation): Promise<Outcome> {
  const report = await desk.call('exportPortfolio', { portfolio: flags.portfolio, path });
  return { json: report, text: `Exported portfolio "${report.portfolio}" to ${report.path}.` };
}

export async function importPortfolioCommand({ desk, files: [path], flags }: Invocation): Promise<Outcome> {
  const report = await desk.call('importPortfolio', { portfolio: flags.portfolio, path });
  return { json: report, text: `Imported portfolio "${report.portfolio}".` };
}
