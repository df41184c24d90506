import { chmodSync, readdirSync, readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import readExcelFile from 'read-excel-file/node';
import { expect, it } from 'vitest';
import { testDesk } from '../desk/fixtures.ts';

const assets = ['=1+1', 'A&B <x>', 'Nestlé'];
const settings = { objective: { kind: 'target-return', targetReturn: 0.05 }, riskFree: 2 };

async function fitted() {
  const desk = testDesk();
  return { ...desk, report: await desk.call('forecast', { paths: desk.pair(0, 70, { assets }) }) };
}

it('writes a workbook with the numbers, the names as text, the origin and the warnings', async () => {
  const { call, file, report } = await fitted();
  const { path, weights, cash } = await call('export', { path: file('w.xlsx', 'old'), settings });
  const sheets = Object.fromEntries((await readExcelFile(path)).map(({ sheet, data }) => [sheet, data]));
  expect(sheets.Weights.slice(1, 5).map((row) => row.slice(0, 2))).toEqual([
    ...assets.map((asset, i) => [asset, weights[i]]),
    ['Cash', cash],
  ]);
  expect(sheets.Covariance.slice(1, 4).map((row) => row.slice(1))).toEqual(report.forecast.covariance);
  expect(sheets.About).toContainEqual(['As of', new Date(report.forecast.asOf)]);
  expect(sheets.About).toContainEqual(['Data fingerprint', report.fingerprint]);
  expect(sheets.Weights.flat()).toContain('A warning, from the model.');
});

it('writes CSV in which no name is a formula', async () => {
  const { call, path } = await fitted();
  const { weights, cash } = await call('export', { path: path('w.csv'), settings });
  const rows = parse(readFileSync(path('w.csv')), { columns: true, bom: true });
  expect(rows.map((row) => row.asset)).toEqual(["'=1+1", 'A&B <x>', 'Nestlé', 'Cash']);
  expect(rows.map((row) => Number(row.weight))).toEqual([...weights, cash]);
  expect(rows[0].warnings).toContain('A warning, from the model.');
});

it('explains a path that it cannot write, and leaves nothing behind', async () => {
  const { call, path, folder } = await fitted();
  const before = readdirSync(folder);
  await expect(call('export', { path: path('none/w.csv') })).rejects.toThrow('folder does not exist');
  await expect(call('export', { path: path('w.pdf') })).rejects.toThrow('.xlsx or .csv');
  expect(readdirSync(folder)).toEqual(before);
});

it.skipIf(process.getuid?.() === 0)('leaves a read-only file whole', async () => {
  const { call, file } = await fitted();
  const path = file('w.csv', 'old');
  chmodSync(path, 0o444);
  await expect(call('export', { path })).rejects.toThrow('read-only');
  expect(readFileSync(path, 'utf8')).toBe('old');
});
