import { join } from 'node:path';
import { openDesk } from '../../core/desk/desk.ts';
import { selectAssets } from '../../core/market/select.ts';
import { inlineRunner } from '../../core/tasks.ts';
import { loadPanel } from '../../core/store/market-data.ts';
import { openDatabase } from '../../core/store/database.ts';
import { readBooks } from '../support/books.ts';
import { scratchFolder } from '../support/tidy-files.ts';

/** The six books, all 501 stocks and the 16 indices, as the product reads them. */
export async function dailyPanels(data) {
  const files = new Map();
  async function read(file) {
    if (files.has(file)) return files.get(file);
    const database = join(scratchFolder(), 'study.db');
    const desk = openDesk({ database, runner: inlineRunner });
    await desk.call('import', { paths: [join(data, file)] });
    desk.close();
    const db = openDatabase(database);
    files.set(file, loadPanel(db, 'Default'));
    db.close();
    return files.get(file);
  }
  const books = {};
  for (const [name, { data: file, assets }] of Object.entries(readBooks(join(data, '..'))))
    books[name] = selectAssets(await read(file), assets);
  return {
    books,
    stocks: await read('daily_us_500/prices.csv.gz'),
    indices: await read('daily_world_16/prices.csv.gz'),
  };
}
