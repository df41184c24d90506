import { InputError } from '../../errors.ts';
import type { Reading } from '../../import/reading.ts';
import { correctedLedger } from '../../market/corrections.ts';
import { lastPrice } from '../../market/ledger.ts';
import { daysPerYear } from '../../portfolio/calendar.ts';
import { nameOf, namesIn } from '../../portfolio/format/constraints.ts';
import type { Book } from '../../portfolio/formulate.ts';
import type { AllocationSettings } from '../../portfolio/settings.ts';
import type { Database } from '../../store/database.ts';
import { loadDocument, type MarketData } from '../../store/market-data.ts';
import { listed } from '../../format.ts';

/** What the weights need beside the forecast. `fresh` is what an import is about to store. */
export function bookOf(
  db: Database,
  portfolio: string,
  { ledger: imported, fixes, panel }: MarketData,
  asOf: string,
  fresh: Pick<Reading, 'holdings' | 'groups'> = {},
): Book {
  const ledger = correctedLedger(imported, fixes);
  const prices = ledger.assets.flatMap((asset, i) => {
    const price = lastPrice(ledger, i, asOf);
    return price ? [[asset, price] as const] : [];
  });
  const holdings = fresh.holdings ?? loadDocument(db, portfolio, 'holdings');
  return {
    assets: panel.assets,
    daysPerYear: daysPerYear(panel.dates.filter((date) => date <= asOf)),
    rates: loadDocument(db, portfolio, 'riskFree'),
    holdings: holdings?.positions.length || holdings?.cash ? holdings : undefined,
    groups: fresh.groups ?? loadDocument(db, portfolio, 'groups'),
    prices: new Map(prices),
  };
}

function requireKnown(kind: string, names: string[], known: string[]): void {
  const stray = names.find((name) => !known.includes(name));
  if (stray === undefined || known.length === 0) return;
  throw new InputError(
    `The portfolio has no ${kind} "${stray}". Choose from ${listed([...new Set(known)])}.`,
  );
}

/** A misspelt name would otherwise trade in the wrong lots, unnoticed. */
export function checkLotNames({ lotSizes = [] }: AllocationSettings, { assets = [], holdings }: Book): void {
  const held = holdings?.positions.map(({ asset }) => asset) ?? [];
  requireKnown('asset', lotSizes.map(nameOf), [...assets, ...held]);
}

/** Before settings are kept. Those made ahead of the data or the groups are checked when they are used. */
export function checkNames(
  db: Database,
  portfolio: string,
  assets: string[],
  settings: AllocationSettings,
): void {
  const groups = (loadDocument(db, portfolio, 'groups') ?? []).map(({ group }) => group);
  requireKnown('asset', namesIn(settings.constraints, 'asset'), assets);
  requireKnown('group', namesIn(settings.constraints, 'group'), groups);
  if (assets.length) checkLotNames(settings, { assets, holdings: loadDocument(db, portfolio, 'holdings') });
}
