import { count } from '../../core/format.ts';
import { command } from '../command.ts';
import { databaseFlag, jsonFlag } from '../flags.ts';

export const backupCommand = command({
  syntax: 'backup <file>',
  description: 'copy the whole database to one checked file',
  flags: [databaseFlag, jsonFlag],
  async run({ desk, files: [path] }) {
    const report = await desk.call('backup', { path });
    return {
      json: report,
      text: `Backed up ${count(report.portfolios.length, 'portfolio')} to ${report.path}.`,
    };
  },
});
