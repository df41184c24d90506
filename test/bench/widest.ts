// Two thousand simulated assets: a cold fit with weights, and the next morning's.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Random } from '../../core/numerics/random.ts';
import { drawMany } from '../support/laws.ts';
import { benchFolder, describeFit, report, timeCommand } from './context.ts';

const [ASSETS, SECTORS, DAYS] = [2000, 10, 1500];

/** Closing prices with a market, sectors, and volatilities that move together and apart. */
function simulatedCloses() {
  const random = new Random(1);
  const assets = drawMany(ASSETS, () => ({
    beta: 0.5 + random.uniform(),
    size: 1 + random.uniform(),
    own: 0,
    price: 100,
  }));
  const dates = drawMany(2 * DAYS, (_, n) => new Date(Date.UTC(2015, 0, 5 + n))).filter(
    (date) => date.getUTCDay() % 6,
  );
  let common = 0;
  return dates.slice(0, DAYS).map((date) => {
    common = 0.98 * common + 0.12 * random.normal();
    const [market, ...sectors] = drawMany(1 + SECTORS, () => random.normal());
    const prices = assets.map((asset, i) => {
      asset.own = 0.98 * asset.own + 0.08 * random.normal();
      const shock =
        asset.beta * market +
        0.5 * sectors[i % SECTORS] +
        asset.size * Math.exp(asset.own / 2) * random.normal();
      return (asset.price *= Math.exp((Math.exp(common / 2) * shock) / 100)).toPrecision(7);
    });
    return [date.toISOString().slice(0, 10), ...prices].join();
  });
}

export default function widest(native) {
  const folder = benchFolder();
  const rows = simulatedCloses();
  const header = ['date', ...drawMany(ASSETS, (_, i) => `SIM${i}`)].join();
  for (const [label, lines] of [
    ['Import, cold fit and weights', rows.slice(0, -1)],
    ['A morning', rows.slice(-1)],
  ]) {
    const file = join(folder, `${lines.length}.csv`);
    writeFileSync(file, [header, ...lines].join('\n'));
    const flags = ['--db', join(folder, 'bench.db'), '--threads', '2', '--long-only', '--max-weight', '0.02'];
    const { milliseconds, megabytes, result } = timeCommand('weights', file, ...flags);
    report(label, milliseconds, native, `${megabytes.toFixed(0)} MB, ${describeFit(result)}`);
  }
}
