import { command } from '../command.ts';
import { commonFlags } from '../flags.ts';

export const renameCommand = command({
  syntax: 'rename <old> <new>',
  description: 'continue an asset under a new name',
  flags: [...commonFlags],
  async run({ desk, files: [from, to], flags: { portfolio } }) {
    const summary = await desk.call('renameAsset', { portfolio, from, to });
    return {
      json: { from, to, ...summary },
      text: `${from} now continues as ${to}. Files that still say ${from} will be read as ${to}.`,
    };
  },
});
