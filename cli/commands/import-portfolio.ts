import { command } from '../command.ts';
import { databaseFlag, jsonFlag } from '../flags.ts';
import { flag } from '../options.ts';

export const importPortfolioCommand = command({
  syntax: 'import-portfolio <file>',
  description: 'add the portfolio in such a file',
  flags: [databaseFlag, flag('--portfolio <name>', 'its new name (default: the one in the file)'), jsonFlag],
  async run({ desk, files: [path], flags }) {
    const report = await desk.call('importPortfolio', { portfolio: flags.portfolio, path });
    return { json: report, text: `Imported portfolio "${report.portfolio}".` };
  },
});
