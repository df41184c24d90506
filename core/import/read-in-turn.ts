import { type Choice, choiceOf, likenessOf, recallChoice } from './choices.ts';
import { calendarPool } from './daily/calendars.ts';
import { DailyReader, type OpenTable } from './daily/read.ts';
import { encodingWarnings } from './formats/encoding-warnings.ts';
import { refusingUndecoded } from './formats/undecoded.ts';
import { isIntraday } from './intraday/keys.ts';
import { openAsBefore } from './open-as-before.ts';
import type { Reading, ReadingContext } from './reading.ts';
import { headOf, type Table } from './table.ts';

const NOTHING: Reading = { recognised: [], series: [], warnings: [] };

type Request = Omit<ReadingContext, 'remembered'>;
type Read = Reading & { choices: Choice[] };

/** Reads each daily table as soon as it is open, and keeps only its head, since an import may have thousands. */
export async function readInTurn(files: string[], choices: Choice[], request: Request): Promise<Read> {
  const tables: Table[] = [];
  const pending = readInto(tables, files, choices, request);
  await refusingUndecoded(tables, pending);
  return pending;
}

async function readInto(
  tables: Table[],
  files: string[],
  choices: Choice[],
  request: Request,
): Promise<Read> {
  const { given, known } = request;
  const context: ReadingContext = { ...request, remembered: (table) => recallChoice(choices, table) };
  const reader = new DailyReader(context);
  const [intraday, oneRow]: OpenTable[][] = [[], []];
  let dailyCount = 0;
  let waiting: OpenTable | undefined;

  /** A table waits for the next, or for the end, to learn whether it is the only daily one. */
  async function takeDaily(next?: OpenTable): Promise<void> {
    if (next) dailyCount++;
    if (waiting) {
      const { table, place } = waiting;
      await reader.add(waiting, dailyCount === 1);
      tables[place] = { ...headOf(table), batches: reopening(place, table.file) };
    }
    waiting = next;
  }

  const paths: string[] = [];
  const reopening = (place: number, name: string) =>
    async function* () {
      const again = await openAsBefore(paths[place], given, choices);
      yield* again.find(({ file }) => file === name)?.batches() ?? [];
    };

  for (const [k, file] of files.entries()) {
    const own = await openAsBefore(file, given, choices);
    const sheets = own.flatMap(({ sheet }) => sheet ?? []);
    for (const [n, table] of own.entries()) {
      const progress = (done: number) => context.progress((k + (n + done) / own.length) / files.length);
      const opened = { table, place: tables.push(table) - 1, sheets, progress };
      paths.push(file);
      if (given.kind === 'intraday' || isIntraday(table)) intraday.push(opened);
      else if (table.sample.length === 1) oneRow.push({ ...opened, progress: () => context.progress(1) });
      else await takeDaily(opened);
    }
  }
  // A thin asset's file for one day may hold a single bar, which looks just like a daily price.
  const shapes = new Set(intraday.map(({ table }) => likenessOf(table).shape));
  for (const opened of oneRow) {
    const isBar =
      shapes.has(likenessOf(opened.table).shape) || context.remembered(opened.table).kind === 'intraday';
    if (isBar) intraday.push(opened);
    else await takeDaily(opened);
  }
  await takeDaily();

  const { fields, ...daily } = reader.finish();
  const intradayTables = intraday.sort((a, b) => a.place - b.place).map(({ table }) => table);
  const timed = intradayTables.length
    ? await (await import('./intraday/read.ts')).readIntradayTables(intradayTables, context)
    : NOTHING;
  const encodings = new Map(tables.map(({ file, givenEncoding }) => [file, givenEncoding]));
  const recognised = [...daily.recognised, ...timed.recognised].map((found) => {
    const encoding = encodings.get(found.file);
    return encoding ? { ...found, encoding } : found;
  });
  const reports = new Map(recognised.map((found) => [found.file, found]));
  // Every list of dates is copied date by date on its way to another thread.
  const shareDates = calendarPool();
  return {
    ...daily,
    recognised,
    series: [
      ...daily.series,
      ...timed.series.map((series) => ({ ...series, dates: shareDates(series.dates) })),
    ],
    warnings: [
      ...encodingWarnings(tables, known.assets),
      ...tables.flatMap(({ notes }) => notes),
      ...daily.warnings,
      ...timed.warnings,
    ],
    choices: tables.flatMap((table) => {
      const found = reports.get(table.file);
      return found ? [choiceOf(table, found, fields.get(table.file))] : [];
    }),
  };
}
