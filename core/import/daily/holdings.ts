import { sum } from '../../numerics/lists.ts';
import { isMissing, numberFormat } from '../cells/numbers.ts';
import { faultAt } from '../../file-errors.ts';
import type { Holding, Holdings, Reading } from '../reading.ts';
import type { Row } from '../table.ts';
import { columnHas, rowsOf, textOf, type Column, type Grid } from './grid.ts';
import { headerPlace, type TableState } from './state.ts';
import { words } from './vocabulary.ts';

const AMOUNTS = {
  weight:
    /^(?:(?:current|portfolio|pct) )?(?:weights?|weighting|wgt|allocation|gewicht|poids)(?: pct)?$|^pct of (?:portfolio|account|net assets|nav|fund)$/,
  shares: /^(?:(?:no|number) of )?(?:shares|quantity|qty|units|position|holdings?|stuck|anzahl)(?: held)?$/,
  value:
    /^(?:(?:market|mkt|current|position) ?)?(?:value|val|amount)(?: [a-z]{3})?$|^(?:mv|marktwert|exposure)$/,
  price: /^(?:(?:last|current|market|close|closing) )?price(?: [a-z]{3})?$|^(?:last|close|px last|kurs)$/,
  lotSize: /^(?:round |board )?lots?(?: size)?$/,
};
type Amount = keyof typeof AMOUNTS;
const GROUP = /\b(?:groups?|sectors?|industry|country|region|class|category|theme|style|branche|secteur)\b/;
const CASH = /^(?:[a-z]{3} )?cash(?: [a-z]{3}| balance| (?:and )?(?:cash )?(?:equivalents|investments))?$/;
const TOTAL = /^(?:grand |account |portfolio |sub ?)?(?:totals?|sum)$/;

function findColumns({ columns }: Grid) {
  const amounts = (Object.keys(AMOUNTS) as Amount[]).flatMap((amount) => {
    const column = columns.find(
      ({ name, type }) =>
        (type === 'number' || (type === 'text' && amount === 'weight')) && AMOUNTS[amount].test(words(name)),
    );
    return column ? [{ amount, column }] : [];
  });
  const free = columns.filter(
    (column) => column.type !== 'empty' && !amounts.some((each) => each.column === column),
  );
  const groups = free.filter(({ name, type }) => type !== 'date' && GROUP.test(words(name)));
  const rest = free.filter((column) => !groups.includes(column));
  const asset =
    rest.find((column) => columnHas(column, 'ticker')) ??
    rest.find((column) => column.type === 'text' && columnHas(column, 'otherId')) ??
    rest.find(({ type }) => type === 'text');
  return { asset, amounts, groups };
}

/** Whether the table lists assets rather than days. A date column may give the one day of the list. */
export function listsAssets(state: TableState, grid: Grid): boolean {
  const { asset, amounts, groups } = findColumns(grid);
  const date = grid.columns.find(
    (column) => column.type === 'date' && (columnHas(column, 'date') || !column.index),
  );
  const asked = [state.given.kind, state.remembered.kind].some(
    (kind) => kind === 'holdings' || kind === 'groups',
  );
  if (!asset) return false;
  const sized = amounts.some(
    ({ amount, column }) =>
      amount === 'weight' ||
      amount === 'shares' ||
      (amount === 'value' && (!date || asked || !columnHas(column, 'value'))),
  );
  if (!date) return asked || sized || groups.length > 0;
  return sized && date.cells.distinct().cells.length === 1;
}

function weightDivisor(state: TableState, weights: number[], column: Column, signed: boolean): number {
  const gross = sum(weights.map((weight) => Math.abs(weight || 0)));
  const evident = gross >= 20 ? 'percent' : gross <= 3 ? 'decimal' : undefined;
  const units = signed
    ? 'percent'
    : ((state.alone ? state.given.units : undefined) ??
      evident ??
      state.given.units ??
      state.remembered.units);
  if (!units) {
    throw faultAt(
      headerPlace(state, column.name),
      `the weights add up to ${Number(gross.toPrecision(4))}, far from both 1 and 100. Give --units percent or --units decimal.`,
    );
  }
  state.choices.units = units.endsWith('percent') ? 'percent' : 'decimal';
  return units.endsWith('percent') ? 100 : 1;
}

function readPositions(
  state: TableState,
  rows: Row[],
  asset: Column,
  amounts: { amount: Amount; column: Column }[],
): Holdings {
  const { file } = state.table;
  const format = numberFormat(
    state.table,
    rows,
    amounts.map(({ column }) => column.index),
    { given: state.given.decimalMark, remembered: state.remembered.decimalMark },
  );
  const positions = new Map<string, Holding>();
  const weights: number[] = [];
  let cash: number | undefined;
  for (const row of rows) {
    const name = textOf(row.cells[asset.index]);
    const isHeld = state.known.assets.includes(name);
    if (!isHeld && TOTAL.test(words(name || textOf(row.cells.find(Boolean))))) continue;
    const found: Omit<Holding, 'asset'> = {};
    for (const { amount, column } of amounts) {
      const value = format.read(row, column.index);
      if (Number.isNaN(value)) continue;
      if ((amount === 'price' || amount === 'lotSize') && value <= 0) {
        throw faultAt(
          { file, row: row.number, column: column.name },
          `${value} must be above 0. Correct it, or leave it blank.`,
        );
      }
      found[amount] = value;
    }
    const place = { file, row: row.number, column: asset.name };
    const isSized = (found.weight ?? found.shares ?? found.value) !== undefined;
    if (!name && !isSized) continue;
    if (!name) throw faultAt(place, 'this row names no asset. Add the name, or remove the row.');
    if (!isSized)
      throw faultAt(place, `${name} has no weight, shares or value. Give one, or 0 if it is not held.`);
    weights.push(found.weight ?? 0);
    if (!isHeld && CASH.test(words(name))) {
      const amount = found.value ?? found.shares;
      if (amount !== undefined) cash = (cash ?? 0) + amount;
      continue;
    }
    const earlier = positions.get(name);
    if (earlier)
      state.warnings.push(`${file}, row ${row.number}: ${name} is listed again, and its rows were added up.`);
    for (const amount of ['weight', 'shares', 'value'] as const) {
      if (earlier?.[amount] !== undefined) found[amount] = (found[amount] ?? 0) + (earlier[amount] ?? 0);
    }
    positions.set(name, { ...earlier, asset: name, ...found });
  }
  const column = amounts.find(({ amount }) => amount === 'weight')?.column;
  const divisor = column ? weightDivisor(state, weights, column, format.percentColumns.has(column.index)) : 1;
  for (const position of positions.values()) if (position.weight !== undefined) position.weight /= divisor;
  if (format.decimalMark) state.choices.decimalMark = format.decimalMark;
  return { positions: [...positions.values()], ...(cash !== undefined && { cash }) };
}

/** Holdings, groups or both, from a table with a row for each asset. */
export function readAssetList(
  state: TableState,
  grid: Grid,
): Pick<Reading, 'holdings' | 'groups'> & { assets: string[]; used: Set<Column> } {
  const found = findColumns(grid);
  const { asset = grid.columns[0] } = found;
  const kind = state.given.kind ?? state.remembered.kind;
  const sized = found.amounts.some(({ amount }) => amount !== 'price' && amount !== 'lotSize');
  if (!sized && kind === 'holdings' && (state.alone || !found.groups.length)) {
    throw faultAt(
      headerPlace(state),
      'no column gives the size of the positions. Add a header that names one Weight, Shares or Value.',
    );
  }
  const amounts = sized && !(kind === 'groups' && state.alone) ? found.amounts : [];
  const groupColumns =
    found.groups.length || amounts.length
      ? found.groups
      : grid.columns.filter((column) => column !== asset && column.type === 'text');
  const rows = rowsOf(grid);
  const holdings = amounts.length ? readPositions(state, rows, asset, amounts) : undefined;
  const held = holdings && new Set(holdings.positions.map((position) => position.asset));
  const memberships = rows.flatMap(({ cells }) =>
    groupColumns
      .map(({ index }) => ({ asset: textOf(cells[asset.index]), group: textOf(cells[index]) }))
      // NA is North America as often as it is a blank.
      .filter(
        ({ asset, group }) => asset && (group === 'NA' || !isMissing(group)) && (!held || held.has(asset)),
      ),
  );
  const groups = [...new Map(memberships.map((each) => [`${each.asset}\n${each.group}`, each])).values()];
  if (!holdings && !groups.length)
    throw faultAt(headerPlace(state), 'no asset has a group. Add a column such as Sector or Group.');
  state.choices.kind = holdings ? 'holdings' : 'groups';
  const names = (columns: Column[]) => columns.map(({ name }) => name).join(', ');
  if (holdings) state.notes.push(`holdings from ${names(amounts.map(({ column }) => column))}`);
  if (groups.length) state.notes.push(`groups from ${names(groupColumns)}`);
  return {
    holdings,
    groups: groups.length ? groups : undefined,
    assets: [...(held ?? new Set(groups.map((each) => each.asset)))],
    used: new Set([asset, ...groupColumns, ...amounts.map(({ column }) => column)]),
  };
}
