import { rmSync } from 'node:fs';
import { faultAt } from '../file-errors.ts';
import { readCopy, writeCopy } from './copies.ts';
import { type Database, openDatabase, using, write, workingMark } from './database.ts';
import type { Documents } from './market-data.ts';
import { findPortfolio, listPortfolios } from './portfolios.ts';

type Row = Record<string, unknown>;

/** The tables whose rows belong to a row of another, and the column that says which. */
export const BELONGINGS: Record<string, { column: string; tables: string[] } | undefined> = {
  portfolios: {
    column: 'portfolio',
    tables: ['days', 'documents', 'imports', 'forecasts', 'memories', 'runs', 'backtests'],
  },
  forecasts: { column: 'forecast', tables: ['details', 'decisions'] },
  runs: { column: 'run', tables: ['run_days', 'run_memories'] },
};

/** They concern the folders of one workstation, which a file from elsewhere must not have another read or write. */
const LOCAL_DOCUMENTS: unknown[] = ['routine', 'takenFiles'] satisfies (keyof Documents)[];

/** Gives the row a new id, and brings along all that belongs to it, in its order. */
function copyRow(from: Database, to: Database, table: string, row: Row): void {
  if (table === 'documents' && LOCAL_DOCUMENTS.includes(row.name)) return;
  const columns = to
    .prepare<[string], string>("SELECT name FROM pragma_table_info(?) WHERE name != 'id'")
    .pluck()
    .all(table);
  const { lastInsertRowid } = to
    .prepare(`INSERT INTO ${table} (${columns.join()}) VALUES (${columns.map(() => '?').join()})`)
    .run(columns.map((name) => row[name]));
  const { column = '', tables = [] } = BELONGINGS[table] ?? {};
  for (const child of tables) {
    const rows = from.prepare<[unknown], Row>(`SELECT * FROM ${child} WHERE ${column} = ? ORDER BY rowid`);
    for (const owned of rows.iterate(row.id))
      copyRow(from, to, child, { ...owned, [column]: lastInsertRowid });
  }
}

function copyPortfolio(from: Database, to: Database, id: number, name: string): void {
  const row = from.prepare<[number], Row>('SELECT * FROM portfolios WHERE id = ?').get(id);
  copyRow(from, to, 'portfolios', { ...row, name });
}

/** The file is a database that holds this portfolio alone, so the migrations keep it readable too. */
export function exportPortfolio(db: Database, name: string, file: string): Promise<void> {
  const fill = db.transaction((draft: string) => {
    const portfolio = findPortfolio(db, name);
    if (!portfolio) throw faultAt({ file }, `there is no portfolio "${name}" to write to it.`);
    using(openDatabase(draft), (copy) => {
      copy.pragma('journal_mode = DELETE');
      rmSync(workingMark(draft), { force: true });
      write(copy, () => copyPortfolio(db, copy, portfolio.id, name));
    });
  });
  return writeCopy(file, fill);
}

/** Adds the file's portfolio, under its own name unless given another, and returns that name. */
export function importPortfolio(db: Database, file: string, newName?: string): Promise<string> {
  return readCopy(file, 'portfolio', (copy) => {
    const portfolios = listPortfolios(copy);
    if (portfolios.length !== 1) {
      throw faultAt(
        { file },
        `this is a backup of ${portfolios.length} portfolios. Restore it, or export the one that you want.`,
      );
    }
    const name = newName ?? portfolios[0].name;
    write(db, () => {
      if (findPortfolio(db, name))
        throw faultAt({ file }, `there is already a portfolio "${name}". Import it under another name.`);
      copyPortfolio(copy, db, portfolios[0].id, name);
    });
    return name;
  });
}
