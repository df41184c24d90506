// Five hundred assets' daily bars: the first import, a morning's day, and how the time grows with the assets.
import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { benchFolder, dataFolder, median, report, timeCommand } from './context.ts';

export default function universe(native) {
  const source = join(dataFolder('daily_us_500'), 'prices.csv.gz');
  const [header, ...rows] = gunzipSync(readFileSync(source)).toString().trimEnd().split('\n');
  const names = header.split(',');
  const cell = (row, name) => row.split(',')[names.indexOf(name)];
  const folder = benchFolder();
  const file = (name, lines) => (
    writeFileSync(join(folder, name), [header, ...lines].join('\n')),
    join(folder, name)
  );
  const imported = (path, database = join(benchFolder(), 'bench.db')) => ({
    ...timeCommand('import', path, '--db', database),
    database,
  });
  const sizeOf = ({ megabytes, database }) =>
    `${megabytes.toFixed(0)} MB of memory, a database of ${(statSync(database).size / 1e6).toFixed(0)} MB`;

  const whole = imported(source);
  report(
    `${whole.result.assets.length} assets, ${whole.result.days} days`,
    whole.milliseconds,
    native,
    sizeOf(whole),
  );

  const isLast = (row) => cell(row, 'date') === whole.result.lastDate;
  const { database } = imported(
    file(
      'history.csv',
      rows.filter((row) => !isLast(row)),
    ),
  );
  const morning = file('morning.csv', rows.filter(isLast));
  const mornings = [1, 2, 3, 4, 5].map((n) => {
    // Or the import's own flush would wait for the whole copy.
    writeFileSync(`${database}${n}`, readFileSync(database), { flush: true });
    return imported(morning, `${database}${n}`);
  });
  report('one more day', median(mornings.map(({ milliseconds }) => milliseconds)), native);

  const third = new Set(whole.result.assets.filter((_, i) => i % 3 === 0));
  const [few, all] = [rows.filter((row) => third.has(cell(row, 'ticker'))), rows].map(
    (lines) => imported(file('plain.csv', lines)).milliseconds,
  );
  report(`${third.size} assets, uncompressed`, few, native);
  report('all, uncompressed', all, native, `${(all / few).toFixed(2)} times as long`);
}
