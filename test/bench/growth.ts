import { mkdtempSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import Sqlite from 'better-sqlite3';
import { openDesk } from '../../core/desk/desk.ts';
import { createPool } from '../../workers/pool.ts';
import { QUICK_FIT, sampleDays } from '../support/sample-days.ts';

const [HISTORY, DAYS, ASSETS] = [250, 250, 9];
const megabytes = (bytes) => `${(bytes / 1e6).toFixed(1)} MB`;

/** A year of mornings in one desk that stays open: what the database and the process gain. */
export default async function growth() {
  setFlagsFromString('--expose-gc');
  const collect = runInNewContext('gc');
  const folder = mkdtempSync(join(tmpdir(), 'mrsv-bench-'));
  const database = join(folder, 'bench.db');
  const runner = createPool({ threads: 2 });
  const { call, close } = openDesk({ database, runner });
  const observer = new Sqlite(database);
  const size = () =>
    observer.pragma('page_count', { simple: true }) * observer.pragma('page_size', { simple: true });

  await call('saveSettings', { settings: { forecast: { ...QUICK_FIT, chains: 4 } } });
  await call('forecast', { paths: sampleDays(folder, 0, HISTORY, ASSETS) });
  const first = size();
  let warm = 0;
  for (let day = 1; day <= DAYS; day++) {
    await call('import', { paths: sampleDays(folder, HISTORY + day - 1, HISTORY + day, ASSETS) });
    if ((await call('forecast', {})).start === 'warm') warm++;
    await call('export', { path: join(folder, 'weights.csv'), uncertainty: false });
    if (day % 50 > 0) continue;
    collect();
    const { heapUsed, rss } = process.memoryUsage();
    console.log(
      `Day ${day}: database ${megabytes(size())}, its write-ahead log ${megabytes(statSync(`${database}-wal`).size)}, live heap ${megabytes(heapUsed)}, process ${megabytes(rss)}`,
    );
  }
  console.log(
    `${warm} of ${DAYS} were warm. The database grew by ${megabytes(size() - first)} (target: under 10).`,
  );
  observer.close();
  close();
  await runner.close();
  rmSync(folder, { recursive: true });
}
