import { command } from '../command.ts';
import { commonFlags } from '../flags.ts';

export const exportPortfolioCommand = command({
  syntax: 'export-portfolio <file>',
  description: 'write a portfolio as one file for another workstation',
  flags: commonFlags,
  async run({ desk, files: [path], flags }) {
    const report = await desk.call('exportPortfolio', { portfolio: flags.portfolio, path });
    return { json: report, text: `Exported portfolio "${report.portfolio}" to ${report.path}.` };
  },
});
