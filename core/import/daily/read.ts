import { joinRates } from './risk-free.ts';
import { listed } from '../../format.ts';
import { faultAt } from '../../file-errors.ts';
import type { Recognised } from '../options.ts';
import type { Reading, ReadingContext } from '../reading.ts';
import type { Table } from '../table.ts';
import { contentOfKind } from './content.ts';
import { prepareDated, readDated, readingOrder, type Dated } from './dated.ts';
import { loadGrid, type Column, type Grid } from './grid.ts';
import { listsAssets, readAssetList } from './holdings.ts';
import type { Variances } from './realized.ts';
import { headerPlace, type TableState } from './state.ts';
import { hintsIn } from './vocabulary.ts';

function initialState(table: Table, context: ReadingContext, alone: boolean): TableState {
  const { given, known } = context;
  // A sheet's name is nearer to its table than the name of a workbook that holds several kinds.
  const corner = table.header
    .map(({ cells }) => String(cells[0] ?? ''))
    .filter((text) => !/^price$/i.test(text));
  const near = hintsIn([...table.titles, ...corner, table.sheet ?? '']);
  const far = hintsIn([table.stem]);
  const isSpecific = [...near].some((hint) => !['annual', 'log', 'simple', 'realized'].includes(hint));
  const hints = table.sheet && isSpecific ? near : new Set([...near, ...far]);
  return {
    table,
    given,
    known,
    remembered: context.remembered(table),
    hints,
    alone,
    choices: {},
    notes: [],
    warnings: [],
  };
}

function unusedIn({ columns }: Grid, used: Set<Column>): string[] {
  return columns
    .filter((column) => !used.has(column) && (column.type !== 'empty' || column.labels.some(Boolean)))
    .map(({ name, labels }) => (labels.some(Boolean) ? name : `column ${name}`));
}

function report(state: TableState, rows: number, assets: string[], unused: string[]): Recognised {
  const { table, given, choices } = state;
  const { kind = 'returns' } = choices;
  const family = (each: typeof kind) => contentOfKind(each)?.replace('pairs', 'realized') ?? each;
  if (state.alone && given.kind && given.kind !== 'intraday' && family(given.kind) !== family(kind)) {
    throw faultAt(
      headerPlace(state),
      `the header is that of ${kind}, not ${given.kind}. Leave out --kind, or choose a column with --column.`,
    );
  }
  const notes = [table.format, ...state.notes, ...(unused.length ? [`not used: ${listed(unused, 20)}`] : [])];
  return { ...choices, file: table.file, kind, description: notes.join('; '), assets, rows };
}

/** Reads the tables of one import that have at most one row a day for each asset, or no days at all. */
export async function readDailyTables(tables: Table[], context: ReadingContext): Promise<Reading> {
  const reading: Reading = { recognised: [], series: [], warnings: [] };
  const states = tables.map((table) => initialState(table, context, tables.length === 1));
  const reports = new Map<TableState, Recognised>();
  const pending: { dated: Dated; order: number; rows: number; unused: string[] }[] = [];

  for (const [k, state] of states.entries()) {
    const { file, sheet } = state.table;
    const grid = await loadGrid(state.table, (done) => context.progress((k + done) / states.length));
    if (listsAssets(state, grid)) {
      const { holdings, groups, assets, used } = readAssetList(state, grid);
      if (holdings && reading.holdings)
        throw faultAt(
          { file },
          'another file of this import lists holdings too. Import only the current one.',
        );
      if (holdings) reading.holdings = holdings;
      if (groups) reading.groups = [...(reading.groups ?? []), ...groups];
      reports.set(state, report(state, grid.rows.length, assets, unusedIn(grid, used)));
    } else if (grid.columns.some(({ type }) => type === 'date')) {
      const dated = prepareDated(state, grid);
      pending.push({
        dated,
        order: readingOrder(dated),
        rows: grid.rows.length,
        unused: unusedIn(grid, dated.used),
      });
    } else if (sheet && (reports.size || pending.length || k < states.length - 1)) {
      state.warnings.push(
        `${file}: this sheet has no column of dates, holdings or groups, and was left out.`,
      );
    } else {
      throw faultAt(
        headerPlace(state),
        'no column holds dates. Give one row for each day, with dates such as 2024-03-04. ' +
          'Holdings need a column of tickers and one named Weight, Shares or Value; groups need tickers and a column such as Sector.',
      );
    }
    context.progress((k + 1) / states.length);
  }

  const variances: Variances = new Map();
  for (const { dated, rows, unused } of pending.sort((a, b) => a.order - b.order)) {
    const { series, riskFree } = readDated(dated, reading.series, variances);
    reading.series = reading.series.concat(series);
    if (riskFree) reading.riskFree = joinRates(dated.state.table.file, reading.riskFree, riskFree);
    const assets = [
      ...new Set(series.flatMap(({ asset, other }) => (other === undefined ? asset : [other, asset]))),
    ];
    reports.set(dated.state, report(dated.state, rows, assets, unused));
  }
  reading.recognised = [...reports.values()];
  reading.warnings = states.flatMap(({ warnings }) => warnings);
  return reading;
}
