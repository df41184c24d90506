import { count } from '../../core/format.ts';
import { defaultDatabasePath } from '../../core/store/location.ts';
import { command } from '../command.ts';
import { databaseFlag, jsonFlag } from '../flags.ts';

export const restoreCommand = command({
  syntax: 'restore <file>',
  description: 'put a backup in place of the database, which is kept',
  flags: [databaseFlag, jsonFlag],
  // A desk would not open on a damaged database.
  async runWithoutDesk({ files: [file], flags }) {
    const { restore } = await import('../../core/store/backup.ts');
    const { logged, openLog } = await import('../../core/desk/log.ts');
    const database = flags.db ?? defaultDatabasePath();
    const report = await logged(openLog(database), 'restore', () => restore(database, file));
    const kept = report.replaced ? `\nThe database that was there is kept as ${report.replaced}.` : '';
    return {
      json: report,
      text: `Restored ${count(report.portfolios.length, 'portfolio')} to ${report.database}.${kept}`,
    };
  },
});
