import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import readWorkbook from 'read-excel-file/node';
import { afterAll, expect, it } from 'vitest';
import { exportBacktest } from '../../core/export/backtest.ts';
import { sampleReport } from '../backtest/scoring/inputs.ts';

const folder = mkdtempSync(join(tmpdir(), 'mrsv-backtest-'));
afterAll(() => rmSync(folder, { recursive: true }));

const report = await sampleReport({ assets: ['=1+1', 'B'] });
const best = report.models.true;

it('writes each figure under its heading', async () => {
  const file = join(folder, 'scores.xlsx');
  await exportBacktest(file, report);
  const sheets = Object.fromEntries((await readWorkbook(file)).map(({ sheet, data }) => [sheet, data]));
  const cell = (sheet, row, heading) =>
    sheets[sheet][row][sheets[sheet][0].findIndex((title) => title.startsWith(heading))];
  expect(sheets.Ranking.slice(1, 4).map(([label]) => label)).toEqual(['TRUE', 'LOW', 'Equal weight']);
  expect([1, 3, 4].map((row) => cell('Ranking', row, 'Log score'))).toEqual([
    best.logScore,
    null,
    best.periods[0].logScore,
  ]);
  expect(cell('Tests', 1, 'p-value')).toBe(best.logScoreComparison.pValue);
  expect(cell('Value at risk', 2, 'Breaches')).toBe(best.valueAtRisk[1].breaches);
  expect(cell('Trading', 1, 'Deepest')).toBe(best.maxDrawdown / 100);
  expect(cell('Paper objective', 1, 'Cumulative')).toBe(best.targets[0].cumulativeObjective);
  expect(cell('Daily', 400, 'Value')).toBe(best.daily.value[399]);
  expect(cell('Weights', 1200, '=1+1')).toBe(0.5);
  expect(sheets.Ranking.flat()).toEqual(
    expect.arrayContaining([report.reading, 'heavy did not run. It needs whole realized matrices.']),
  );
});

it('writes the ranked table as CSV, with every digit', async () => {
  const file = join(folder, 'scores.csv');
  await exportBacktest(file, report);
  expect(parse(readFileSync(file), { columns: true })).toMatchObject([
    { rank: '1', model: 'true', log_score: String(best.logScore), log_score_in_set: 'true' },
    { rank: '2', model: 'low', log_score_p: '', log_score_in_set: 'false' },
    { rank: '', model: 'equal', log_score: '', turnover: String(report.models.equal.turnover) },
  ]);
});

it('refuses a name that does not say the format', () =>
  expect(exportBacktest(join(folder, 'scores.txt'), report)).rejects.toThrow('.xlsx or .csv'));
