import { InputError } from '../../errors.ts';
import { listed } from '../../format.ts';
import { correctedLedger, quotesOn } from '../../market/corrections.ts';
import { type Fix, fixId } from '../../market/fixes.ts';
import type { Ledger } from '../../market/ledger.ts';
import type { ParsedInput } from '../api.ts';

/** The fixes with the user's own price laid over them, in place of any typed for that day before. */
export function withTypedPrice(
  ledger: Ledger,
  fixes: Fix[],
  typed: ParsedInput<'fix'>['prices'][number],
): Fix[] {
  const { asset, date } = typed;
  const [index, t] = [ledger.assets.indexOf(asset), ledger.dates.indexOf(date)];
  if (index < 0) {
    const cure = ledger.assets.length ? `Choose among ${listed(ledger.assets, 30)}.` : 'Import prices first.';
    throw new InputError(`There is no asset "${asset}". ${cure}`);
  }
  const fix = { kind: 'set-price', ...typed, seen: NaN } as const;
  const others = fixes.filter((other) => fixId(other) !== fixId(fix));
  const seen = quotesOn(correctedLedger(ledger, others), index, t).price;
  if (seen) return [...others, { ...fix, seen }];
  throw new InputError(
    quotesOn(ledger, index, t).price
      ? `The price of ${asset} on ${date} is set aside. Undo that first.`
      : `${asset} has no price on ${date} to replace. Check the date, or import that day's price.`,
  );
}
