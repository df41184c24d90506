// The real books on which the default is scored and timed.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';

/** By name: a file under `data`, its assets, and other programs' scores. */
export const readBooks = (shared) =>
  JSON.parse(readFileSync(join(shared, 'reference/daily-books.json'), 'utf8')).books;
