// Turns the simulated sample's returns into the guide's price and holdings files, in resources/examples or the folder given.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** Few enough that a fit on daily prices alone converges in seconds. */
const POSITIONS = [
  { ticker: 'SIM-BANK', sector: 'Finance', firstPrice: 20, shares: 5000 },
  { ticker: 'SIM-SOFT', sector: 'Technology', firstPrice: 60, shares: 2500 },
  { ticker: 'SIM-OIL', sector: 'Energy', firstPrice: 45, shares: 2000 },
  { ticker: 'SIM-FOOD', sector: 'Staples', firstPrice: 25, shares: 1500 },
];
const CASH = 25_000;

const resources = fileURLToPath(new URL('../resources', import.meta.url));
const [header, ...days] = readFileSync(join(resources, 'sample/returns.csv'), 'utf8')
  .trim()
  .split(/\r?\n/)
  .map((line) => line.split(','));

/** The sample holds log returns in percent. Its first day's return is dropped, to start from a round price. */
const closes = POSITIONS.map(({ ticker, firstPrice }) => {
  const column = header.indexOf(ticker);
  let price = firstPrice;
  return days.map((day, t) => {
    if (t > 0) price *= Math.exp(Number(day[column]) / 100);
    return price.toFixed(2);
  });
});

const files = {
  'prices.csv': [
    ['Date', ...POSITIONS.map(({ ticker }) => ticker)],
    ...days.map(([date], t) => [date, ...closes.map((series) => series[t])]),
  ],
  'holdings.csv': [
    ['Ticker', 'Sector', 'Shares', 'Value'],
    ...POSITIONS.map(({ ticker, sector, shares }, k) => {
      const value = shares * Number(closes[k][days.length - 1]);
      return [ticker, sector, shares, value.toFixed(2)];
    }),
    ['Cash', '', '', CASH.toFixed(2)],
  ],
};

const folder = process.argv[2] ?? join(resources, 'examples');
mkdirSync(folder, { recursive: true });
for (const [name, rows] of Object.entries(files)) {
  writeFileSync(join(folder, name), rows.map((row) => `${row.join(',')}\n`).join(''));
}
console.log(`Wrote ${Object.keys(files).join(' and ')} to ${folder}.`);
