import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { mrsv, SHIPPED_SAMPLE } from './product.ts';

const ASSETS = ['SIM-BANK', 'SIM-SOFT', 'SIM-OIL'];
const DAYS = 130;

export const PERIOD = { from: '2023-07-20', to: '2023-08-10' };
export const EARLIER_DAY = '2023-08-10';

/** The sample's days are long past, and a refresh goes by the clock. */
export const ANY_AGE = 100_000;

/** Enough for the paper's model to converge, so that the demo's default is built on it, as with the whole sample. */
const DEMO_DAYS = 600;

function sampleCut(name, days = DAYS) {
  const rows = readFileSync(join(SHIPPED_SAMPLE, name), 'utf8')
    .split(/\r?\n/, days + 1)
    .map((line) => line.split(','));
  const kept = rows[0].map((header, k) => !k || header.split(':').every((asset) => ASSETS.includes(asset)));
  return rows.map((row) => `${row.filter((_, k) => kept[k])}\n`).join('');
}

/** Prices with an unadjusted two-for-one split, so that the data check has something to find and fix. */
function splitPrices(returns) {
  const [header, ...rows] = returns.trim().split('\n');
  const prices = ASSETS.map(() => 100);
  const lines = rows.map((row, t) => {
    const [date, ...values] = row.split(',');
    values.forEach((value, i) => (prices[i] *= Math.exp(value / 100) * (t === 70 && !i ? 0.5 : 1)));
    return [date, ...prices.map((price) => price.toFixed(4))];
  });
  return [header, ...lines, ''].join('\n');
}

/** Fills a new folder with the input files, and gives a command line on a database there. */
export function workspace(folder) {
  const path = (name) => join(folder, name);
  const file = (name, content) => (writeFileSync(path(name), content), path(name));
  const sample = path('sample');
  mkdirSync(sample, { recursive: true });
  const returns = sampleCut('returns.csv');
  file('sample/returns.csv', returns);
  file('sample/realized_covariance.csv', sampleCut('realized_covariance.csv'));
  mkdirSync(path('demo'));
  for (const name of ['returns.csv', 'realized_covariance.csv'])
    file(`demo/${name}`, sampleCut(name, DEMO_DAYS));
  const prices = file('prices.csv', splitPrices(returns));
  const book = [
    file(
      'holdings.csv',
      'Asset,Shares,Price\nSIM-BANK,400,50\nSIM-SOFT,300,80\nSIM-OIL,500,40\nOTHER,100,20\n',
    ),
    file('groups.csv', 'Asset,Group\nSIM-BANK,Services\nSIM-SOFT,Services\nSIM-OIL,Energy\n'),
    file('risk-free.csv', returns.replace(/,.*/g, ',5.25').replace('5.25', 'RF')),
  ];

  const run = (args, options = {}) =>
    mrsv([...args, ...(args[0] === 'demo' ? [] : ['--db', path('desk.sqlite')])], {
      sampleFolder: args[0] === 'demo' ? path('demo') : sample,
      ...options,
    });
  return { path, sample, prices, book, run };
}
