import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { beforeAll, expect, test } from 'vitest';
import { calendarReportOf } from '../../../core/market/calendars/report.ts';
import { describeWithShared, sharedPath } from '../../support/shared.ts';
import { panelOn, sessions } from './fixtures.ts';

/** Each ticker's dates. */
function datesOf(set) {
  const text = gunzipSync(readFileSync(sharedPath('data', set, 'prices.csv.gz'))).toString();
  const tickers = {};
  for (const [, date, ticker] of text.matchAll(/^([\d-]+),([^,]+)/gm)) (tickers[ticker] ??= []).push(date);
  return tickers;
}

const tidyDates = (set) => readFileSync(sharedPath('data', set, 'returns.csv'), 'utf8').match(/^[\d-]{10}/gm);

describeWithShared('calendars against real dates', () => {
  let world;
  beforeAll(() => void (world = datesOf('daily_world_16')));

  test.each(['daily_us_500', 'daily_etf_30', 'nss_heavy_10', 'daily_stocks_25'])(
    '%s has exactly the sessions of New York',
    (set) => {
      const isLong = ['daily_us_500', 'daily_etf_30'].includes(set);
      const { dates, calendar } = panelOn(isLong ? Object.values(datesOf(set)) : [tidyDates(set)]);
      expect(calendarReportOf(calendar)).toMatchObject({ markets: [['new-york']], missedDays: [] });
      expect(dates).toEqual(sessions('new-york', dates[0], dates.at(-1)));
    },
  );

  test.each([
    ['us_etf_5min', ['2025-03-10']],
    ['us_stocks_3_15min', ['2022-08-30', '2022-08-31', '2022-09-01', '2022-09-02']],
    ['crypto_10_30min', []],
  ])('%s lacks %j', (set, missed) => {
    expect(panelOn([tidyDates(set)]).calendar).toMatchObject({ missed, doubtful: [] });
  });

  // In 15 years: the sessions that the vendor lacks, and the holidays that it prices.
  test.each([
    ['^GSPC', 'new-york', 0, 0],
    ['^DJI', 'new-york', 0, 0],
    ['^NDX', 'new-york', 0, 0],
    ['^RUT', 'new-york', 0, 0],
    ['^GSPTSE', 'toronto', 0, 0],
    ['^MXX', 'mexico-city', 12, 0],
    ['^BVSP', 'sao-paulo', 3, 1],
    ['^FTSE', 'london', 2, 0],
    ['^FCHI', 'euronext', 6, 0],
    ['^IBEX', 'madrid', 2, 0],
    ['^GDAXI', 'xetra', 3, 0],
    ['^STOXX50E', 'zurich', 8, 0],
    ['^N225', 'tokyo', 2, 1],
    ['^HSI', 'hong-kong', 1, 0],
    ['000001.SS', 'shanghai', 4, 0],
    ['^NSEI', 'mumbai', 19, 5],
  ])('%s keeps the calendar of %s', (ticker, id, lacking, extra) => {
    const dates = world[ticker];
    const [given, open] = [new Set(dates), new Set(sessions(id, dates[0], dates.at(-1)))];
    const weekdays = sessions('weekdays', dates[0], dates.at(-1));
    const only = (a, b) => weekdays.filter((date) => a.has(date) && !b.has(date)).length;
    expect([only(open, given), only(given, open)]).toEqual([lacking, extra]);
    expect(panelOn([dates]).calendar.markets[0].calendars[0]).toBe(id);
  });

  test('the sixteen indices together miss no day', () => {
    expect(panelOn(Object.values(world)).calendar).toMatchObject({ missed: [], doubtful: [] });
  });
});
