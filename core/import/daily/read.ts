import { joinRates } from './risk-free.ts';
import { InputError } from '../../errors.ts';
import { listed } from '../../format.ts';
import { faultAt } from '../../file-errors.ts';
import { assetNameOf } from '../asset-name.ts';
import { likenessOf } from '../choices.ts';
import type { Recognised } from '../options.ts';
import type { Reading, ReadingContext, Remembered } from '../reading.ts';
import { headOf, type Table } from '../table.ts';
import { calendarPool } from './calendars.ts';
import { contentOfKind } from './content.ts';
import { describesSheets } from './contents-sheet.ts';
import { prepareDated, readDated, readingOrder, type Dated } from './dated.ts';
import { loadGrid, type Grid } from './grid.ts';
import { listsAssets, readAssetList } from './holdings.ts';
import { assetInTitles } from './labels.ts';
import type { Variances } from './realized.ts';
import { checkAssetCount, sizeWatch } from './size-watch.ts';
import { headerPlace, type TableState } from './state.ts';
import { hintsIn } from './vocabulary.ts';

/** A table this short may be unable to show what its columns are, while a longer one of the same import can. */
const SHORT = 250;

export interface DailyReading extends Reading {
  /** For each table's `file`, what its numbers showed its columns to hold. */
  fields: Map<string, Remembered['fields']>;
}

/** An open table, its place among the import's, and the names of the tables in its workbook. */
export interface OpenTable {
  table: Table;
  place: number;
  sheets: string[];
  progress: (done: number) => void;
}

type Context = Omit<ReadingContext, 'progress'>;

function initialState(
  table: Table,
  context: Context,
  alone: boolean,
  shareDates: TableState['shareDates'],
): TableState {
  const { given, known } = context;
  const remembered = context.remembered(table);
  const name = given.asset ?? remembered.asset ?? assetInTitles(table.titles) ?? assetNameOf(table, given);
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
    remembered,
    hints,
    alone,
    choices: {},
    fields: {},
    used: new Set(),
    shareDates,
    assetName: name,
    notes: [],
    warnings: [],
  };
}

/** What the report needs of a grid, whose cells can then go. */
function outlineOf({ rows, columns }: Grid) {
  return {
    rows: rows.length,
    columns: columns
      .filter((column) => column.type !== 'empty' || column.labels.some(Boolean))
      .map(({ index, name, labels }) => ({ index, name: labels.some(Boolean) ? name : `column ${name}` })),
  };
}

type Outline = ReturnType<typeof outlineOf>;

function report(state: TableState, { rows, columns }: Outline, assets: string[]): Recognised {
  const unused = columns.filter(({ index }) => !state.used.has(index)).map(({ name }) => name);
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

/**
 * Reads the tables of one import that have at most one row a day for each asset, or no days at all. They are added
 * one by one, so that only the numbers of thousands of files are held at once.
 */
export class DailyReader {
  private readonly context: Context;
  private readonly reading: DailyReading = { recognised: [], series: [], warnings: [], fields: new Map() };
  private readonly shareDates = calendarPool();
  /** By their places, with gaps for the intraday tables. */
  private readonly states: TableState[] = [];
  private readonly reports = new Map<TableState, Recognised>();
  private readonly pending: { dated: Dated; order: number; outline: Outline }[] = [];
  private readonly postponed: { state: TableState; grid: Grid; shape: string }[] = [];
  private readonly lessons = new Map<string, TableState['fields']>();
  private readonly priced = new Set<string>();
  private leftOut: InputError | undefined;

  constructor(context: Context) {
    this.context = context;
  }

  /** `alone` is for the only table of the import. */
  async add({ table, place, sheets, progress }: OpenTable, alone: boolean): Promise<void> {
    const state = initialState(table, this.context, alone, this.shareDates);
    this.states[place] = state;
    const grid = await loadGrid(table, progress, sizeWatch(state));
    const isDated = grid.columns.some(({ type }) => type === 'date');
    if (listsAssets(state, grid)) this.addList(state, grid);
    else if (isDated && describesSheets(table, sheets, grid)) {
      this.leaveOut(state, 'this sheet describes the others, and was left out.');
    } else if (isDated)
      this.addDated(state, grid, likenessOf(table).shape, !alone && grid.rows.length < SHORT);
    else if (table.sheet && !alone) {
      this.leaveOut(state, 'this sheet has no column of dates, holdings or groups, and was left out.');
    } else throw noDates(state);
    state.table = headOf(table);
  }

  finish(): DailyReading {
    const { reading, reports } = this;
    const states = this.states.filter(Boolean);
    for (const { state, grid, shape } of this.postponed) this.addDated(state, grid, shape, false);
    const places = new Map(states.map((state, k) => [state, k]));
    const placeOf = ({ dated }: (typeof this.pending)[number]) => places.get(dated.state) ?? 0;
    const queue = this.pending.sort((a, b) => a.order - b.order || placeOf(a) - placeOf(b));
    const variances: Variances = new Map();
    const met = new Set<string>();
    for (let next; (next = queue.shift());) {
      const { state } = next.dated;
      const { series, riskFree } = readDated(next.dated, reading.series, [...met], variances);
      for (const each of series) reading.series.push(each);
      if (riskFree) reading.riskFree = joinRates(state.table.file, reading.riskFree, riskFree);
      const assets = new Set(
        series.flatMap(({ asset, other }) => (other === undefined ? asset : [other, asset])),
      );
      for (const { asset } of series) met.add(asset);
      if (!series.length && !riskFree)
        this.leftOut ??= faultAt(
          { file: state.table.file },
          'there are dates but no values. Export the file again.',
        );
      else reports.set(state, report(state, next.outline, [...assets]));
      if (Object.keys(state.fields).length) reading.fields.set(state.table.file, state.fields);
    }
    if (!reports.size && this.leftOut) throw this.leftOut;
    reading.recognised = [...reports.values()];
    reading.warnings = states.flatMap(({ warnings }) => warnings);
    return reading;
  }

  private leaveOut(state: TableState, cause: string): void {
    state.warnings.push(`${state.table.file}: ${cause}`);
    this.leftOut ??= noDates(state);
  }

  private addList(state: TableState, grid: Grid): void {
    const { reading } = this;
    const { holdings, groups, assets, used } = readAssetList(state, grid);
    if (holdings && reading.holdings) {
      throw faultAt(
        { file: state.table.file },
        'another file of this import lists holdings too. Import only the current one.',
      );
    }
    if (holdings) reading.holdings = holdings;
    if (groups) reading.groups = [...(reading.groups ?? []), ...groups];
    for (const { index } of used) state.used.add(index);
    this.reports.set(state, report(state, outlineOf(grid), assets));
  }

  private addDated(state: TableState, grid: Grid, shape: string, mayWait: boolean): void {
    const lesson = this.lessons.get(shape);
    if (lesson) state.remembered = { ...state.remembered, fields: { ...state.remembered.fields, ...lesson } };
    let dated: Dated;
    try {
      dated = prepareDated(state, grid);
    } catch (error) {
      if (!mayWait || lesson || !(error instanceof InputError) || !error.message.includes('--column'))
        throw error;
      Object.assign(state, { choices: {}, fields: {}, notes: [], warnings: [] });
      this.postponed.push({ state, grid, shape });
      return;
    }
    if (Object.keys(state.fields).length) this.lessons.set(shape, { ...lesson, ...state.fields });
    const order = readingOrder(dated);
    this.pending.push({ dated, order, outline: outlineOf(grid) });
    for (const { asset, field, values } of dated.inputs)
      if (!order && field && values.some(Boolean)) this.priced.add(asset);
    // One of them may be a risk-free rate.
    checkAssetCount(state, this.priced.size - 1);
  }
}

function noDates(state: TableState): InputError {
  return faultAt(
    headerPlace(state),
    'no column holds dates. Give one row for each day, with dates such as 2024-03-04. ' +
      'Holdings need a column of tickers and one named Weight, Shares or Value; groups need tickers and a column such as Sector.',
  );
}
