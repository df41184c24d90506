import { readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import readWorkbook from 'read-excel-file/node';
import { expect, it } from 'vitest';
import { openTables } from '../../../core/import/formats/open.ts';
import { describeWithShared, sharedPath } from '../../support/shared.ts';
import { readPaths, readTables, valuesOf } from './reading.ts';

const vendor = (name) => sharedPath('data', 'vendor_formats', name);
const rowsOf = (name) =>
  parse(readFileSync(vendor(name)), { bom: true, relax_column_count: true, trim: true });
const sheetOf = async (name) => (await readWorkbook(vendor(name)))[0].data;
const number = (cell) => parseFloat(String(cell).replace(/[$,]/g, ''));

function day(cell) {
  if (cell instanceof Date) return cell.toISOString().slice(0, 10);
  return new Date(`${cell.replace(/^(\d{4})(\d\d)(\d\d)$/, '$1-$2-$3')} UTC`).toISOString().slice(0, 10);
}

/** The dates and numbers of two columns, oldest first. */
function plain(rows, dateColumn, column, change = (value) => value) {
  const days = rows
    .filter((row) => row[dateColumn] && !Number.isNaN(number(row[column])))
    .map((row) => [day(row[dateColumn]), change(number(row[column]))])
    .sort(([a], [b]) => (a < b ? -1 : 1));
  return { dates: days.map(([date]) => date), values: days.map(([, value]) => value) };
}

const everyColumn = ([header, ...rows]) => header.slice(1).map((name, k) => [name, plain(rows, 0, k + 1)]);

function expectSeries(whole, quantity, expected) {
  const reading = { ...whole, series: whole.series.filter((each) => each.quantity === quantity) };
  expect(reading.series.map(({ asset, quantity }) => [asset, quantity])).toEqual(
    expected.map(([asset]) => [asset, quantity]),
  );
  expected.forEach(([, { dates, values }], k) => {
    expect(reading.series[k].dates.join()).toBe(dates.join());
    const misses = values.filter((value, t) => !(Math.abs(reading.series[k].values[t] - value) < 1e-10));
    expect([values.length > 10, misses]).toEqual([true, []]);
  });
  expect(reading.warnings).toEqual([]);
}

describeWithShared('daily vendor files', () => {
  it.each([
    ['yahoo_BAC.csv', 'BAC', 1, 5],
    ['yfinance_two_row_header_SPY.csv', 'SPY', 2, 1],
    ['stooq_qqq_us_d.csv', 'qqq_us', 1, 4],
    ['nasdaq_com_dollar_signs.csv', 'nasdaq_com_dollar_signs', 1, 1],
    ['investing_com_daily.csv', 'investing_com', 1, 1],
  ])('%s gives the closes of %s', async (name, asset, headerRows, column) => {
    expectSeries(await readPaths([vendor(name)]), 'close', [
      [asset, plain(rowsOf(name).slice(headerRows), 0, column)],
    ]);
  });

  it('a long file gives each ticker its own days', async () => {
    const rows = rowsOf('yfinance_long.csv');
    const expected = ['AAPL', 'MC.PA', 'NVDA', 'TSLA'].map((asset) => [
      asset,
      plain(
        rows.filter((row) => row[1] === asset),
        0,
        6,
      ),
    ]);
    expectSeries(await readPaths([vendor('yfinance_long.csv')]), 'close', expected);
  });

  it('wide files give every column', async () => {
    expectSeries(
      await readPaths([vendor('refinitiv_eikon_wide.csv')]),
      'close',
      everyColumn(rowsOf('refinitiv_eikon_wide.csv')),
    );
    expectSeries(
      await readPaths([vendor('bloomberg_wide_cac40.xlsx')]),
      'close',
      everyColumn(await sheetOf('bloomberg_wide_cac40.xlsx')),
    );
  });

  it('workbooks give one security, or several with their own dates', async () => {
    const one = (await sheetOf('bloomberg_JPM_px_last.xlsx')).slice(1);
    expectSeries(await readPaths([vendor('bloomberg_JPM_px_last.xlsx')]), 'close', [
      ['JPM', plain(one, 0, 1)],
    ]);
    const two = (await sheetOf('bloomberg_bdh_formulas.xlsx')).slice(2);
    const tables = await openTables(vendor('bloomberg_bdh_formulas.xlsx'), { sheet: 'Sheet1' });
    expectSeries(await readTables(tables), 'close', [
      ['7731 TT Equity', plain(two, 1, 2)],
      ['6932 TT Equity', plain(two, 3, 4)],
    ]);
  });

  it('CRSP gives the total return', async () => {
    const expected = plain(rowsOf('crsp_xom.csv').slice(1), 1, 10, (simple) => 100 * Math.log(1 + simple));
    expectSeries(await readPaths([vendor('crsp_xom.csv')]), 'return', [['XOM', expected]]);
  });

  it('the factors give returns and a rate', async () => {
    const rows = rowsOf('ken_french_factors_daily.CSV').filter(([date]) => /^\d{8}$/.test(date));
    const reading = await readPaths([vendor('ken_french_factors_daily.CSV')]);
    const log = (percent) => 100 * Math.log(1 + percent / 100);
    expectSeries(
      reading,
      'return',
      ['Mkt-RF', 'SMB', 'HML'].map((asset, k) => [asset, plain(rows, 0, k + 1, log)]),
    );
    expect(reading.riskFree.rates).toEqual(plain(rows, 0, 4, (daily) => daily * 252).values);
  });

  it('a yield gives a rate and no asset', async () => {
    const { dates, values } = plain(rowsOf('fred_DGS10_dot_missing.csv').slice(1), 0, 1);
    expect(await readPaths([vendor('fred_DGS10_dot_missing.csv')])).toMatchObject({
      series: [],
      riskFree: { dates, rates: values },
    });
  });

  it('the monthly file is refused', async () => {
    await expect(readPaths([vendor('investing_com_monthly.csv')])).rejects.toThrow('monthly, not daily');
  });
});

describeWithShared("the paper's files", () => {
  const paths = (...names) => names.map((name) => sharedPath('data', 'nss_heavy_10', name));
  const content = ({ series }) =>
    series.map(({ asset, other, quantity, dates, values }) => [asset, other, quantity, dates, values].join());

  it('read the same raw as tidy, and match a plain reading of the last row', async () => {
    const tidy = await readPaths(paths('returns.csv', 'realized_covariance.csv'));
    const raw = await readPaths(paths('raw/10_dim_realized_covar.csv', 'raw/10_dim_daily_return.csv'));
    expect([raw.series.length, raw.series[0].dates.length, raw.warnings]).toEqual([65, 2242, []]);
    expect(content(raw)).toEqual(content(tidy));
    const last = parse(readFileSync(paths('realized_covariance.csv')[0]), { columns: true }).at(-1);
    expect(valuesOf(raw, 'realizedCorrelation')['IBM:JPM'].at(-1)).toBe(
      last['IBM:JPM'] / Math.sqrt(last['IBM:IBM'] * last['JPM:JPM']),
    );
  });

  it('give the pair whose columns are named in words', async () => {
    const reading = await readPaths(
      paths('raw/spy_bac_realized_covariance_5min.csv', 'raw/spy_bac_daily_return.csv'),
    );
    expect(valuesOf(reading, 'return').SPY[0]).toBe(0.213149021);
    expect(valuesOf(reading, 'realizedCorrelation')['BAC:SPY'][0]).toBe(
      0.907560023 / Math.sqrt(0.951295801 * 6.318749725),
    );
  });
});
