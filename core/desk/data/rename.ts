import { InputError } from '../../errors.ts';
import { count, listed } from '../../format.ts';
import type { Holding } from '../../import/reading.ts';
import { fixId } from '../../market/fixes.ts';
import { joinAssets, type Renaming, sharedMoves } from '../../market/join.ts';
import type { Panel } from '../../market/panel.ts';
import { constraintsIn, type Entry, nameOf } from '../../portfolio/format/constraints.ts';
import { type Database, write } from '../../store/database.ts';
import { logImport } from '../../store/imports.ts';
import {
  type Documents,
  loadDocument,
  loadMarketData,
  loadPanel,
  saveDays,
  saveDocument,
} from '../../store/market-data.ts';
import { findPortfolio, saveSettings } from '../../store/portfolios.ts';
import type { ParsedInput } from '../api.ts';
import type { DataSummary } from '../reports.ts';
import { type PortfolioSettings, portfolioSettingsSchema } from '../settings/settings.ts';
import { summarise } from './summary.ts';

function checkOneAsset({ assets, dates, returns }: Panel, { from, to }: Renaming): void {
  if (!assets.includes(from))
    throw new InputError(`There is no asset "${from}". Choose among ${listed(assets, 30)}.`);
  if (from === to) throw new InputError(`${from} has that name already. Give the new name second.`);
  if (!assets.includes(to)) return;
  const [old, next] = [from, to].map((name) => returns[assets.indexOf(name)]);
  const { shared, alike } = sharedMoves(old, next, 0, dates.length - 1);
  if (shared >= 3 && alike < shared / 2) {
    throw new InputError(
      `${from} and ${to} moved differently on ${shared - alike} of their last ${count(shared, 'shared day')}, ` +
        'so they are two assets. Choose a name that is not in use.',
    );
  }
}

/** Where a list names both, what it says of the new name stands. */
function renamedIn<Item extends Entry>(
  items: Item[],
  { from, to }: Renaming,
  hasNew = items.some((item) => nameOf(item) === to),
): Item[] {
  return items.flatMap((item) => {
    if (nameOf(item) !== from) return [item];
    return hasNew ? [] : [(typeof item === 'string' ? to : { ...(item as object), asset: to }) as Item];
  });
}

function renamedSettings(saved: PortfolioSettings, renaming: Renaming): PortfolioSettings {
  const { forecast, allocation } = structuredClone(saved);
  const isGrouped = forecast.independentGroups?.flat().includes(renaming.to);
  forecast.assets &&= renamedIn(forecast.assets, renaming);
  forecast.independentGroups &&= forecast.independentGroups.map((group) =>
    renamedIn(group, renaming, isGrouped),
  );
  forecast.zeroPairs &&= forecast.zeroPairs
    .map((pair) => renamedIn(pair, renaming))
    .filter((pair): pair is [string, string] => pair.length === 2);
  allocation.lotSizes &&= renamedIn(allocation.lotSizes, renaming);
  for (const each of constraintsIn(allocation.constraints)) {
    if ('of' in each && each.of === 'asset' && each.value && allocation.constraints)
      Object.assign(allocation.constraints, { [each.key]: renamedIn<Entry>(each.value, renaming) });
  }
  return { forecast, allocation };
}

/** Positions under both names add up. */
export function renamedPositions(positions: Holding[], renaming: Renaming): Holding[] {
  const [old, next] = [renaming.from, renaming.to].map((name) =>
    positions.find(({ asset }) => asset === name),
  );
  if (!old || !next) return renamedIn(positions, renaming);
  const sum: Holding = { ...old, ...next };
  for (const field of ['weight', 'shares', 'value'] as const) {
    if (old[field] !== undefined && next[field] !== undefined) sum[field] = old[field] + next[field];
    else delete sum[field];
  }
  if ((sum.weight ?? sum.shares ?? sum.value) === undefined) {
    throw new InputError(
      `The holdings give ${old.asset} and ${next.asset} in different ways, which cannot be added. List one of them.`,
    );
  }
  return positions.filter((each) => each !== old).map((each) => (each === next ? sum : each));
}

type Changes = { [Name in keyof Documents]?: (document: Documents[Name]) => Documents[Name] };

function documentChanges(renaming: Renaming): Changes {
  const { from, to } = renaming;
  const distinct = <Item>(items: Item[], keyOf: (item: Item) => string) => [
    ...new Map(items.map((item) => [keyOf(item), item])).values(),
  ];
  const renamed = <Item extends object>(item: Item) =>
    'asset' in item && item.asset === from ? { ...item, asset: to } : item;
  return {
    holdings: (holdings) => ({ ...holdings, positions: renamedPositions(holdings.positions, renaming) }),
    groups: (groups) => distinct(groups.map(renamed), ({ asset, group }) => JSON.stringify([asset, group])),
    fixes: (fixes) => distinct(fixes.map(renamed), fixId),
    declinedFixes: (ids) => ids.map((id) => id.replace(`:${from}:`, () => `:${to}:`)),
  };
}

/** Continues an asset under a new name, everywhere that it is named. It is undone as an import is. */
export function renameAsset(
  db: Database,
  { portfolio, ...renaming }: ParsedInput<'renameAsset'>,
): DataSummary {
  const { from, to } = renaming;
  write(db, () => {
    const { ledger, panel } = loadMarketData(db, portfolio);
    const owner = findPortfolio(db, portfolio);
    if (!owner?.assets.length)
      throw new InputError(`Portfolio "${portfolio}" has no data. Import prices or returns first.`);
    checkOneAsset(panel, renaming);
    // A day's row holds its values by the assets' positions, which only a join changes.
    const dates = new Set(ledger.assets.includes(to) ? ledger.dates : []);
    const change = <Name extends keyof Documents>(name: Name, changed: Changes[Name]) => {
      const document = loadDocument(db, portfolio, name);
      if (document && changed) saveDocument(db, owner.id, name, changed(document));
    };
    logImport(db, owner.id, { files: [], addedDays: 0, revisedValues: 0, renamed: renaming }, dates, () => {
      saveDays(db, owner.id, joinAssets(ledger, from, to), dates);
      const changes = documentChanges(renaming);
      for (const name of Object.keys(changes) as (keyof Documents)[]) change(name, changes[name]);
      const former = (loadDocument(db, portfolio, 'formerNames') ?? []).filter((each) => each.from !== to);
      const redirected = former.map((each) => (each.to === from ? { ...each, to } : each));
      saveDocument(db, owner.id, 'formerNames', [...redirected, renaming]);
      saveSettings(db, owner.id, renamedSettings(portfolioSettingsSchema.parse(owner.settings), renaming));
      return true;
    });
  });
  return summarise(loadPanel(db, portfolio));
}
