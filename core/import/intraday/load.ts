import type { Activity } from '../../market/intraday/activity.ts';
import { Tape } from '../../market/intraday/tape.ts';
import { MINUTE, zoneNamed } from '../../market/intraday/zone.ts';
import { assetNameOf } from '../asset-name.ts';
import { type StampReader, StampSurvey } from '../cells/stamps.ts';
import { InputError } from '../../errors.ts';
import { faultAt } from '../../file-errors.ts';
import { withoutEndings } from '../format.ts';
import type { DateOrder, ImportOptions } from '../options.ts';
import { MAX_ASSETS } from '../limits.ts';
import type { Cell, Row, Table } from '../table.ts';
import type { Layout, Source } from './layout.ts';

/** Rows that were left out, and the first of them. */
export interface Dropped {
  count: number;
  firstRow: number;
}

export type Flaw = 'unstamped' | 'unnamed' | 'notPositive' | 'crossed';

export interface LoadedTable {
  table: Table;
  layout: Layout;
  stamps: StampReader;
  /** Whether the stamps carry their zone. The tapes then hold UTC, and otherwise wall times. */
  zoned: boolean;
  tapes: Map<string, Tape>;
  rows: number;
  dropped: Map<Flaw, Dropped>;
}

/** Activity by whether the stamps carry their zone. */
export type Activities = Record<'zoned' | 'plain', Activity>;

/** One asset of a table. A quote may give only the side that changed. */
interface Feed {
  name: string;
  tape: Tape;
  bid: number;
  ask: number;
}

/** Reads as far into the table as it takes to settle the order of its dates. */
export async function surveyStamps(
  table: Table,
  layout: Layout,
  given?: DateOrder,
  hint?: DateOrder,
): Promise<StampReader> {
  // No country writes the month first with dots.
  const dotted = /^\d\d?\.\d\d?\.\d{4}/.test(String(table.sample[0].cells[layout.stamp]));
  const options = { timeColumn: layout.time, given, remembered: hint ?? (dotted ? 'dmy' : undefined) };
  const survey = new StampSurvey(table.file, layout.stamp, options).feed(table.sample);
  if (!survey.settled) for await (const rows of table.batches()) if (survey.feed(rows).settled) break;
  return survey.reader();
}

/** A file named only by its day, as in TQQQ/2024/01/2024-01-02.parquet, takes the name of its folder. */
function nameOf(table: Table, given: ImportOptions): string {
  const name = assetNameOf(table, given);
  if (given.asset || table.sheet || !/^(?:19|20)\d\d[-_.]?\d\d[-_.]?\d\d$/.test(table.stem)) return name;
  const folders = table.file.split(/[\\/]/).slice(0, -1);
  const folder = folders.findLast((each) => !/^(?:(?:year|month|date)=)?[\d._-]*$/.test(each));
  return folder
    ? assetNameOf({ ...table, stem: withoutEndings(folder).replace(/^\w+=/, ''), sheet: undefined }, given)
    : name;
}

class Loader {
  /** By name without its case or width, which a hand may have varied. */
  readonly feeds = new Map<string, Feed>();
  readonly #spellings = new Map<Cell, Feed>();
  readonly dropped = new Map<Flaw, Dropped>();
  rows = 0;
  zoned: boolean | undefined;
  readonly #table: Table;
  readonly #layout: Layout;
  readonly #stamps: StampReader;
  readonly #activities: Activities;
  /** Empty if a column names the assets. */
  readonly #fixed: Feed[] = [];

  constructor(table: Table, layout: Layout, stamps: StampReader, activities: Activities, name: string) {
    [this.#table, this.#layout, this.#stamps, this.#activities] = [table, layout, stamps, activities];
    if (layout.symbol === undefined)
      this.#fixed = layout.sources.map((source) => this.#feed(source.asset || name, source));
  }

  add(row: Row): void {
    const { sources, symbol, event } = this.#layout;
    this.rows++;
    const time = this.#timeOf(row);
    if (Number.isNaN(time)) {
      if (sources.some(({ price }) => row.cells[price] !== null)) this.#drop('unstamped', row);
      return;
    }
    if (event !== undefined && String(row.cells[event]).toLowerCase() !== 'trade') return;
    if (symbol === undefined) {
      for (let k = 0; k < sources.length; k++) this.#addPrice(row, time, sources[k], this.#fixed[k]);
    } else if (row.cells[symbol] === null) this.#drop('unnamed', row);
    else this.#addPrice(row, time, sources[0], this.#feed(row.cells[symbol], sources[0]));
  }

  #timeOf(row: Row): number {
    const stamps = this.#stamps;
    const wall = stamps.read(row) / 1000;
    if (Number.isNaN(wall)) return NaN;
    const zoned = stamps.zone !== undefined || !Number.isNaN(stamps.offset);
    if (zoned !== (this.zoned ??= zoned)) {
      const place = { file: this.#table.file, row: row.number, column: this.#layout.stamp + 1 };
      throw faultAt(place, 'some stamps give their time zone and others do not. Write them all one way.');
    }
    if (stamps.zone) return zoneNamed(stamps.zone).instantOf(wall);
    return zoned ? wall - stamps.offset * MINUTE : wall;
  }

  #feed(spelling: Cell, { open }: Source): Feed {
    let feed = this.#spellings.get(spelling);
    if (feed) return feed;
    const name = String(spelling).normalize();
    const key = name.normalize('NFKC').toUpperCase().replace(/\.$/, '');
    feed = this.feeds.get(key) ?? { name, tape: new Tape(open !== undefined), bid: NaN, ask: NaN };
    this.#spellings.set(spelling, feed);
    if (this.feeds.set(key, feed).size <= MAX_ASSETS) return feed;
    throw faultAt(
      { file: this.#table.file },
      `has more than ${MAX_ASSETS} assets. Keep only those of the portfolio.`,
    );
  }

  #addPrice(row: Row, time: number, source: Source, feed: Feed): void {
    const { numbers } = this.#layout;
    let price = numbers.read(row, source.price);
    let open = source.open === undefined ? NaN : numbers.read(row, source.open);
    if (price <= 0) return this.#drop('notPositive', row);
    if (source.ask !== undefined) {
      const ask = numbers.read(row, source.ask);
      if (ask <= 0) return this.#drop('notPositive', row);
      if (price > ask) return this.#drop('crossed', row);
      if (Number.isNaN(price) && Number.isNaN(ask)) return;
      if (price > 0) feed.bid = price;
      if (ask > 0) feed.ask = ask;
      if (feed.bid > feed.ask) return this.#drop('crossed', row);
      price = (feed.bid + feed.ask) / 2;
      if (source.askOpen !== undefined) open = (open + numbers.read(row, source.askOpen)) / 2;
    }
    if (Number.isNaN(price)) return;
    const volume = source.volume === undefined ? NaN : this.#volumeOf(row, source.volume);
    // Some feeds pad closed hours with the last price and no volume.
    if (volume === 0 && open === price && (price === feed.tape.lastPrice || feed.tape.length === 0)) return;
    feed.tape.add(time, price, open > 0 ? open : price);
    (this.zoned ? this.#activities.zoned : this.#activities.plain).add(time, volume > 0 ? volume : 1);
  }

  /** Volume only helps to find the hours, so one written as 1.2K is no reason to refuse the file. */
  #volumeOf(row: Row, column: number): number {
    try {
      return this.#layout.numbers.read(row, column);
    } catch (error) {
      if (error instanceof InputError) return NaN;
      throw error;
    }
  }

  #drop(flaw: Flaw, row: Row): void {
    const dropped = this.dropped.get(flaw) ?? { count: 0, firstRow: row.number };
    dropped.count++;
    this.dropped.set(flaw, dropped);
  }
}

/** Streams a table onto one tape for each asset. */
export async function loadTable(
  { table, layout, stamps }: Pick<LoadedTable, 'table' | 'layout' | 'stamps'>,
  given: ImportOptions,
  activities: Activities,
  progress: (done: number) => void,
): Promise<LoadedTable> {
  const loader = new Loader(table, layout, stamps, activities, nameOf(table, given));
  for await (const rows of table.batches(progress)) for (const row of rows) loader.add(row);
  const tapes = new Map<string, Tape>();
  for (const { name, tape } of loader.feeds.values()) {
    tape.finish();
    if (tape.length > 0)
      tapes.set((loader.feeds.size === 1 && !layout.sources[0].asset && given.asset) || name, tape);
  }
  return {
    table,
    layout,
    stamps,
    zoned: loader.zoned ?? false,
    tapes,
    rows: loader.rows,
    dropped: loader.dropped,
  };
}
