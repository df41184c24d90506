import type { Task } from '../tasks.ts';
import { type Choice, choiceOf, likenessOf, recallChoice } from './choices.ts';
import { encodingWarnings } from './formats/encoding-warnings.ts';
import type { ImportOptions } from './options.ts';
import type { DailySeries, Known, Reading, ReadingContext } from './reading.ts';
import type { Table } from './table.ts';

export interface FilesRequest {
  files: string[];
  given: ImportOptions;
  choices: Choice[];
  known: Known;
}

export interface FilesReading extends Reading {
  choices: Choice[];
}

const NOTHING: Reading = { recognised: [], series: [], warnings: [] };

/** Most series have the same days, and every list is copied date by date on its way to another thread. */
function sharingDates(all: DailySeries[]): DailySeries[] {
  const lists = new Map<string, string[]>();
  return all.map((series) => {
    const { dates } = series;
    const key = `${dates[0]} ${dates.at(-1)} ${dates.length}`;
    const known = lists.get(key);
    if (known?.every((date, t) => date === dates[t])) return { ...series, dates: known };
    lists.set(key, dates);
    return series;
  });
}

/** Reads the files of one import. The readers load on first use, so a thread that only samples never pays for them. */
export const readFilesTask: Task<FilesRequest, FilesReading> = {
  name: 'read files',
  handsOver: { input: () => [], output: ({ series }) => series.map(({ values }) => values) },
  async run({ files, given, choices, known }, hooks) {
    const { openAsBefore } = await import('./open-as-before.ts');
    const { refusingUndecoded } = await import('./formats/undecoded.ts');
    const { isIntraday } = await import('./intraday/keys.ts');
    const tables: Table[] = [];
    for (const file of files) tables.push(...(await openAsBefore(file, given, choices)));
    const remembered = (table: Table) => recallChoice(choices, table);
    const context: ReadingContext = { given, known, remembered, progress: (done) => hooks.progress(done) };
    const evident = new Set(tables.filter((table) => given.kind === 'intraday' || isIntraday(table)));
    const shapes = new Set([...evident].map((table) => likenessOf(table).shape));
    // A thin asset's file for one day may hold a single bar, which looks just like a daily price.
    const isLoneBar = (table: Table) =>
      table.sample.length === 1 &&
      (shapes.has(likenessOf(table).shape) || remembered(table).kind === 'intraday');
    const intradayTables = tables.filter((table) => evident.has(table) || isLoneBar(table));
    const dailyTables = tables.filter((table) => !intradayTables.includes(table));

    const daily = dailyTables.length
      ? await refusingUndecoded(
          dailyTables,
          (await import('./daily/read.ts')).readDailyTables(dailyTables, context),
        )
      : NOTHING;
    const intraday = intradayTables.length
      ? await refusingUndecoded(
          intradayTables,
          (await import('./intraday/read.ts')).readIntradayTables(intradayTables, context),
        )
      : NOTHING;
    const encodings = new Map(tables.map(({ file, givenEncoding }) => [file, givenEncoding]));
    const recognised = [...daily.recognised, ...intraday.recognised].map((found) => {
      const encoding = encodings.get(found.file);
      return encoding ? { ...found, encoding } : found;
    });
    return {
      ...daily,
      recognised,
      series: sharingDates([...daily.series, ...intraday.series]),
      warnings: [
        ...encodingWarnings(tables, known.assets),
        ...tables.flatMap(({ notes }) => notes),
        ...daily.warnings,
        ...intraday.warnings,
      ],
      choices: tables.flatMap((table) => {
        const found = recognised.find(({ file }) => file === table.file);
        return found ? [choiceOf(table, found)] : [];
      }),
    };
  },
};
