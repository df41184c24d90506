import { InvalidArgumentError } from 'commander';
import { command } from '../command.ts';
import { checkText } from '../data-text.ts';
import { commonFlags } from '../flags.ts';
import { decimal, filled, flag, repeated, toggle } from '../options.ts';

/** An asset's name may itself hold a colon. */
function typedPrice(text: string) {
  const [, asset, date, price] = /^(.+):(\d{4}-\d\d-\d\d)=(.+)$/.exec(text) ?? [];
  if (!asset) throw new InvalidArgumentError('Write it as ASSET:DATE=PRICE, such as IBM:2024-03-08=195.95.');
  if (!(decimal(price) > 0)) throw new InvalidArgumentError('A price must be above zero.');
  return { asset: asset.normalize(), date, price: Number(price) };
}

export const checkCommand = command({
  syntax: 'check',
  description: 'check the stored data, and apply or undo fixes',
  flags: [
    toggle('--fix', 'apply the fixes that are clear-cut, such as plain splits'),
    flag('--apply <id>', 'apply this fix (repeatable)', repeated(filled)),
    flag('--undo <id>', 'undo this fix (repeatable)', repeated(filled)),
    flag('--set-price <asset:date=price>', 'replace a wrong price (repeatable)', repeated(typedPrice)),
    ...commonFlags,
  ],
  async run({ desk, flags: { portfolio, fix, apply, undo, setPrice } }) {
    const report = await (fix || apply || undo || setPrice
      ? desk.call('fix', { portfolio, apply, undo, clearCut: fix, prices: setPrice })
      : desk.call('check', { portfolio }));
    return { json: report, text: checkText(report) };
  },
});
