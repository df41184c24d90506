import { closeSync, createReadStream, mkdtempSync, openSync, rmSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { parse } from 'csv-parse';
import { Random } from '../../core/numerics/random.ts';
import { report, timeCommand } from './context.ts';

const ASSETS = 10;
const LARGE = Number(process.env.MRSV_BENCH_ROWS ?? 1e7);
const SESSION = 390 * 60_000;
const clock = (time) => new Date(time).toISOString();

/** Ten assets in one long file: trades at random times, or one-minute bars. */
const SHAPES = {
  trades: {
    header: 'time,symbol,price,size',
    rowsADay: 40_000,
    line: (open, k, asset, price, random) =>
      `${clock(open + ((k + random.uniform()) * SESSION) / 40_000)},S${asset},${price.toFixed(3)},100`,
    assetOf: (_k, random) => random.integer(ASSETS),
  },
  bars: {
    header: 'time,symbol,open,high,low,close,volume',
    rowsADay: 390 * ASSETS,
    line: (open, k, asset, price) =>
      `${clock(open + Math.floor(k / ASSETS) * 60_000)},S${asset},${[1, 1.001, 0.999, 1].map((f) => (f * price).toFixed(3))},100`,
    assetOf: (k) => k % ASSETS,
  },
};

function writeRows(file, { header, rowsADay, line, assetOf }, rows) {
  const random = new Random(1);
  const prices = Array(ASSETS).fill(100);
  const out = openSync(file, 'w');
  writeSync(out, `${header}\n`);
  for (let open = Date.UTC(2012, 0, 2, 14, 30), left = rows; left > 0; open += 86_400_000) {
    if (new Date(open).getUTCDay() % 6 === 0) continue;
    const lines = Array.from({ length: Math.min(rowsADay, left) }, (_, k) => {
      const asset = assetOf(k, random);
      prices[asset] *= Math.exp(0.01 * Math.sqrt(ASSETS / rowsADay) * random.normal());
      return line(open, k, asset, prices[asset], random);
    });
    writeSync(out, `${lines.join('\n')}\n`);
    left -= lines.length;
  }
  closeSync(out);
}

async function timeSplitting(file) {
  const started = performance.now();
  await pipeline(createReadStream(file), parse().resume());
  return performance.now() - started;
}

/** Imports ten million rows and a tenth as many. MRSV_BENCH_ROWS sets another size. */
export default async function intraday(native) {
  const folder = mkdtempSync(join(tmpdir(), 'mrsv-bench-'));
  try {
    for (const [name, shape] of Object.entries(SHAPES)) {
      const [warmUp, small, large] = [shape.rowsADay, LARGE / 10, LARGE].map((rows, k) => {
        const file = join(folder, `${name}-${k}.csv`);
        writeRows(file, shape, rows);
        return file;
      });
      // This also brings the bundle up to date.
      timeCommand('import', warmUp, '--db', `${warmUp}.db`);
      const [few, many] = [small, large].map((file) => timeCommand('import', file, '--db', `${file}.db`));
      const splitting = await timeSplitting(large);
      const note = ({ megabytes, result }) => `${megabytes.toFixed(0)} MB at peak, ${result.days} days`;
      report(`Import ${LARGE / 10} ${name}`, few.milliseconds, native, note(few));
      report(`Import ${LARGE} ${name}`, many.milliseconds, native, note(many));
      report('Split them with csv-parse', splitting, native);
      console.log(
        `The import takes ${(many.milliseconds / splitting).toFixed(2)} of the time of csv-parse, and ` +
          `${(many.milliseconds / few.milliseconds).toFixed(1)} times that of a tenth of the rows.`,
      );
      rmSync(large);
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
}
