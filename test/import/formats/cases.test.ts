import { join } from 'node:path';
import { expect, it } from 'vitest';
import { valuesOf } from '../daily/reading.ts';
import { imported } from './importing.ts';

const importCase = (name, file, given?) => imported(join(import.meta.dirname, '../cases', name, file), given);

it.each([
  ['json', 'ALFA.json', 'ALFA', {}],
  ['zip', 'prices.zip', 'ALFA', {}],
  ['tonghuashun-weekday', 'Table.xls', 'Table', { encoding: 'gbk' }],
  ['unused-cell-missing', 'ALFA.csv', 'ALFA', {}],
])('%s has one asset, which gains 1.31 on 2023-01-03', async (name, file, asset, given) => {
  const { closes, dates } = await importCase(name, file, given);
  expect(Object.keys(closes)).toEqual([asset]);
  expect(dates[1]).toBe('2023-01-03');
  expect(100 * Math.log(closes[asset][1] / closes[asset][0])).toBeCloseTo(1.31, 1);
});

it('unused-cell-missing keeps every day, and names the row', async () => {
  const { dates, warnings } = await importCase('unused-cell-missing', 'ALFA.csv');
  expect(dates).toHaveLength(70);
  expect(warnings).toContainEqual(expect.stringMatching(/row \d+: the last cells are absent/));
});

it('french-two-tables gives its first table, with a warning', async () => {
  const reading = await importCase('french-two-tables', '3_Industry_Portfolios_Daily.CSV');
  const returns = valuesOf(reading, 'return');
  expect(Object.keys(returns)).toEqual(['NoDur', 'Durbl', 'Manuf']);
  expect(returns.NoDur[1]).toBeCloseTo(1.31, 1);
  expect(reading.recognised[0].rows).toBe(70);
  expect(reading.warnings).toContainEqual(expect.stringContaining('a second table starts here'));
});

it('hidden-sheet leaves the sheet out, with a note', async () => {
  const { recognised, warnings } = await importCase('hidden-sheet', 'prices.xlsx');
  expect(recognised.flatMap(({ assets }) => assets)).toEqual(['AAA', 'BBB', 'CCC']);
  expect(warnings).toContainEqual(expect.stringContaining('left out as hidden'));
});

it.each(['parquet-leftover-index', 'parquet-london-zone', 'parquet-period-index'])(
  '%s has three assets on weekdays up to 2024-06-21',
  async (name) => {
    const { closes, dates } = await importCase(name, 'prices.parquet');
    expect(Object.keys(closes)).toEqual(['AAA', 'BBB', 'CCC']);
    expect(dates.at(-1)).toBe('2024-06-21');
    expect(dates.filter((date) => new Date(date).getUTCDay() % 6 === 0)).toEqual([]);
  },
);

it('holdings-quoted-footer skips the footer', async () => {
  const { holdings, warnings } = await importCase('holdings-quoted-footer', 'holdings.csv');
  expect(holdings.positions).toMatchObject([
    { asset: 'ALFA', shares: 100 },
    { asset: 'BRVO', shares: 50 },
    { asset: 'CHRL', shares: 300 },
  ]);
  expect(warnings).toContainEqual(expect.stringContaining('row 9: the text below'));
});
