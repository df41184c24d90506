import { command } from '../command.ts';
import { importText } from '../data-text.ts';
import { commonFlags, importFlags, importOptionsOf, threadsFlag } from '../flags.ts';
import { toggle } from '../options.ts';

export const importCommand = command({
  syntax: 'import <files...>',
  description: 'add prices, returns, realized measures, rates, holdings or groups',
  flags: [
    toggle('--preview', 'show how the files would be read, and store nothing'),
    threadsFlag,
    ...importFlags,
    ...commonFlags,
  ],
  async run({ files, flags, watched }) {
    const { portfolio, preview } = flags;
    const input = { portfolio, preview, paths: files, ...importOptionsOf(flags) };
    const report = await watched('import', input);
    const text = importText(report) + (preview ? '\nThis was a preview. Nothing was stored.' : '');
    return { json: report, text, warnings: report.warnings };
  },
});
