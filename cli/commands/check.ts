import { command } from '../command.ts';
import { checkText } from '../data-text.ts';
import { commonFlags } from '../flags.ts';
import { filled, flag, repeated, toggle } from '../options.ts';

export const checkCommand = command({
  syntax: 'check',
  description: 'check the stored data, and apply or undo fixes',
  flags: [
    toggle('--fix', 'apply the fixes that are clear-cut, such as plain splits'),
    flag('--apply <id>', 'apply this fix (repeatable)', repeated(filled)),
    flag('--undo <id>', 'undo this fix (repeatable)', repeated(filled)),
    ...commonFlags,
  ],
  async run({ desk, flags: { portfolio, fix, apply, undo } }) {
    const report = await (fix || apply || undo
      ? desk.call('fix', { portfolio, apply, undo, clearCut: fix })
      : desk.call('check', { portfolio }));
    return { json: report, text: checkText(report) };
  },
});
