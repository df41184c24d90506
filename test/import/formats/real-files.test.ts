import { expect, it } from 'vitest';
import { isoDate } from '../../../core/import/cells/date-text.ts';
import { stampReader } from '../../../core/import/cells/stamps.ts';
import { openTables } from '../../../core/import/formats/open.ts';
import { describeWithShared, sharedPath } from '../../support/shared.ts';
import { bodyOf } from './fixtures.ts';

describeWithShared('the frames of real files', () => {
  it.each([
    ['vendor_formats/binance_BTCDOMUSDT-4h-2025-03.csv', 1, 186, 0, '2025-03-01'],
    ['vendor_formats/bloomberg_JPM_px_last.xlsx', 1, 9293, 0, '1984-12-31'],
    ['vendor_formats/bloomberg_bdh_formulas.xlsx', 1, 342, 1, '2024-02-05'],
    ['vendor_formats/crsp_xom.csv', 1, 756, 1, '2019-01-02'],
    ['vendor_formats/investing_com_daily.csv', 1, 2285, 0, '2019-12-24'],
    ['vendor_formats/investing_com_monthly.csv', 1, 644, 0, '2023-09-01'],
    ['vendor_formats/ken_french_factors_daily.CSV', 1, 24_391, 0, '1926-07-01'],
    ['vendor_formats/metatrader4_EURUSD5.csv', 0, 4651, 0, '2019-05-01'],
    ['vendor_formats/yfinance_two_row_header_SPY.csv', 2, 1509, 0, '2019-01-02'],
    ['nss_heavy_10/raw/10_dim_realized_covar.csv', 1, 2242, 0, '2001-02-01'],
    ['us_etf_5min/raw_sample/TQQQ-2024-01-02.parquet', 1, 85, 0, '2024-01-02'],
  ])('%s', { timeout: 30_000 }, async (name, headers, count, column, first) => {
    const [table] = await openTables(sharedPath('data', name));
    const rows = await bodyOf(table);
    const date = isoDate(stampReader(name, rows, column).read(rows[0]));
    expect([table.header.length, rows.length, date]).toEqual([headers, count, first]);
  });
});
