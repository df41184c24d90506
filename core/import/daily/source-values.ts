import { InputError } from '../../errors.ts';
import { faultAt } from '../../file-errors.ts';
import { isMissing, looksLikeNumber, numberFormat } from '../cells/numbers.ts';
import type { Cell } from '../table.ts';
import { rowsOf, type Column, type Grid } from './grid.ts';
import type { Source } from './layout.ts';
import type { InputSeries, TableState } from './state.ts';
import { isReadable } from './vocabulary.ts';

/** CRSP's letters for a return that it could not compute. */
const LETTER_CODE = /^[A-E]$/;
/** A split as "2:1", "3/2" or "4-for-1". */
const RATIO = /^(\d+(?:\.\d+)?) ?(?::|\/|[- ]for[- ]) ?(\d+(?:\.\d+)?)$/i;
/** Enough cells to show the decimal mark. */
const SURVEYED_CELLS = 50_000;
/** A column that fails this often is in another notation, and each failure is slow. */
const MOST_FAILURES = 20;

/** Turns the cells of a table's sources into numbers, each once. */
export interface SourceValues {
  /** With NaN for a cell that is no number, since a column that is only evidence must not stop the import. */
  lenient(source: Source): Float64Array;
  /** The positions of such cells among the source's days. */
  unreadable(source: Source): number[];
  /** Refuses such a cell, and a day that comes twice, unless in a long table and with the same value. */
  strict(source: Source): Float64Array;
  inputOf(source: Source, values: Float64Array): InputSeries;
}

export function sourceValues(state: TableState, grid: Grid, sources: Source[], long: boolean): SourceValues {
  const telling = sources.filter(({ field }) => !field || isReadable(field));
  const columns = [...new Set((telling.length ? telling : sources).map(({ column }) => column))];
  const count = Math.min(grid.rows.length, 2000, Math.ceil(SURVEYED_CELLS / grid.columns.length));
  const spread = Array.from({ length: count }, (_, k) => Math.floor((k * grid.rows.length) / count));
  const format = numberFormat(
    state.table,
    rowsOf(grid, spread),
    columns.map(({ index }) => index),
    { given: state.given.decimalMark, remembered: state.remembered.decimalMark },
  );
  const cells: Cell[] = [];
  const read = (column: Column, k: number) => {
    cells[column.index] = column.cells.at(k);
    return format.read({ number: grid.rows[k], cells }, column.index);
  };
  const memories = new Map<Column, { texts: (number | undefined)[]; failures: number; percent: boolean }>();
  const memoryOf = (column: Column) => {
    const memory = memories.get(column) ?? {
      texts: new Array<number | undefined>(column.cells.texts.length),
      failures: 0,
      percent: column.cells.texts.some((text) => text.includes('%') && looksLikeNumber(text)),
    };
    memories.set(column, memory);
    return memory;
  };

  /** Infinity for a cell that is no number. */
  function readText({ column, field }: Source, k: number): number {
    const text = String(column.cells.at(k));
    if (isMissing(text)) return NaN;
    if ((field === 'totalReturn' || field === 'change') && LETTER_CODE.test(text)) return NaN;
    const ratio = field === 'splitRatio' && RATIO.exec(text);
    if (ratio) return Number(ratio[1]) / Number(ratio[2]);
    const memory = memoryOf(column);
    if (memory.failures > MOST_FAILURES || !looksLikeNumber(text)) return Infinity;
    try {
      return read(column, k);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      memory.failures++;
      return Infinity;
    }
  }

  const loaded = new Map<Source, { values: Float64Array; unreadable: number[] }>();
  function load(source: Source) {
    const found = loaded.get(source);
    if (found) return found;
    const { column, days } = source;
    const { texts } = memoryOf(column);
    const values = new Float64Array(days.picks.length);
    const unreadable: number[] = [];
    let mark = format.decimalMark;
    for (let t = 0; t < values.length; t++) {
      const k = days.picks[t];
      let value = column.cells.plainAt(k, mark);
      if (Math.abs(value) === Infinity) {
        const code = column.cells.textAt(k);
        value = code < 0 ? readText(source, k) : (texts[code] ??= readText(source, k));
        mark = format.decimalMark;
        if (value === Infinity) unreadable.push(t);
      }
      values[t] = value === Infinity ? NaN : value;
    }
    loaded.set(source, { values, unreadable });
    return { values, unreadable };
  }

  function readOrRefuse(source: Source, k: number): number {
    const { column } = source;
    const value = readText(source, k);
    try {
      return value === Infinity ? read(column, k) : value;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      throw new InputError(
        error.message.replace(`, column ${column.index + 1}: `, () => `, column ${column.name}: `),
      );
    }
  }

  return {
    lenient: (source) => load(source).values,
    unreadable: (source) => load(source).unreadable,
    strict(source) {
      const { values, unreadable } = load(source);
      const { picks, dates, rows, repeats } = source.days;
      for (const t of unreadable) values[t] = readOrRefuse(source, picks[t]);
      const again = (pick: number) =>
        source.column.cells.at(pick) === null ? NaN : readOrRefuse(source, pick);
      const clash = repeats.find(({ t, pick }) => !(Object.is(again(pick), values[t]) && long));
      if (clash) {
        throw faultAt(
          { file: state.table.file, row: grid.rows[clash.pick], column: source.column.name },
          `duplicate date ${dates[clash.t]}${long ? ` for ${source.asset ?? ''}` : ''}, which is in row ${rows[clash.t]} too. Keep one row for each day.`,
        );
      }
      if (format.decimalMark) state.choices.decimalMark ??= format.decimalMark;
      return values;
    },
    inputOf: ({ asset = '', other, field, name, column, days: { dates, rows } }, values) => ({
      asset,
      other,
      field,
      column: name,
      index: column.index,
      dates,
      rows,
      values,
      percentSign: memoryOf(column).percent,
    }),
  };
}
