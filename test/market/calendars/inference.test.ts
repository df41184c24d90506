import { expect, test } from 'vitest';
import { tradingDaysOf } from '../../../core/market/calendars/trading-days.ts';
import { CALENDAR_IDS } from '../../../core/market/calendars/registry.ts';
import { calendarReportOf } from '../../../core/market/calendars/report.ts';
import { calendarFindings, spacingFindings } from '../../../core/market/check/calendar.ts';
import { panelOf } from '../../../core/market/derive.ts';
import { ledgerOn, panelOn, sessions } from './fixtures.ts';

const found = (...lists) => panelOn(lists).calendar;
const GAP = ['2023-07-11', '2023-07-12', '2023-07-13'];
const twoYears = (id, without = []) => sessions(id, '2022-01-01', '2023-12-31', without);

test.each(CALENDAR_IDS)('%s is recognised, and so are its missed days', (id) => {
  const whole = sessions(id, '2020-01-01', '2024-12-31');
  expect(found(whole)).toMatchObject({ markets: [{ calendars: [id] }], missed: [], doubtful: [] });
  expect(found(whole.filter((date) => date !== GAP[0])).missed).toEqual([GAP[0]]);
  expect(found(sessions(id, '2023-04-15', '2023-07-17', GAP)).missed).toEqual(GAP);
});

test('across markets, a day is expected if any is open', () => {
  const [july4, christmas] = ['2023-07-04', '2023-12-25'];
  const { markets, missed } = found(twoYears('new-york'), twoYears('london', [july4]), twoYears('new-york'));
  expect([markets.map(({ calendars }) => calendars), missed]).toEqual([[['new-york'], ['london']], [july4]]);
  expect(found(twoYears('new-york'), twoYears('tokyo', [christmas])).missed).toEqual([christmas]);
});

test('a file of the days that two markets share misses only what both traded', () => {
  const london = new Set(twoYears('london'));
  const shared = twoYears('new-york', [GAP[0]]).filter((date) => london.has(date));
  expect(found(shared)).toMatchObject({ missed: [GAP[0]], doubtful: [] });
});

test('halts and new listings are not other markets', () => {
  const all = twoYears('new-york');
  const { markets, missed } = found(all, twoYears('new-york', GAP), all.slice(-10));
  expect([markets, missed]).toMatchObject([[{ calendars: ['new-york'], assets: 3 }], []]);
});

test('one absent day is missed once the calendar is confirmed, and only noted before', () => {
  const day = '2023-03-14';
  expect(found(sessions('new-york', '2023-01-03', '2023-03-31', [day])).missed).toEqual([day]);
  const short = panelOn([sessions('new-york', '2023-03-01', '2023-03-31', [day])]);
  expect(short.dates).not.toContain(day);
  expect(calendarFindings(short)).toMatchObject([
    { severity: 'note', message: expect.stringContaining(day) },
  ]);
  expect(calendarReportOf(short.calendar).description).toContain('fits several');
});

const JOHANNESBURG = [
  ...'03-21 04-15 04-18 04-27 05-02 06-16 08-09 12-16 12-26 12-27'.split(' ').map((day) => `2022-${day}`),
  ...'01-02 03-21 04-07 04-10 04-27 05-01 06-16 08-09 09-25 12-15 12-25 12-26'
    .split(' ')
    .map((day) => `2023-${day}`),
];

test('an unknown market’s holidays are never missed days, however short its history', () => {
  const dates = twoYears('weekdays', JOHANNESBURG);
  for (const length of [20, 60, 130, 260])
    for (let from = 0; from + length < dates.length; from += 7)
      expect(found(dates.slice(from, from + length)).missed).toEqual([]);
  expect(calendarFindings(panelOn([dates]))).toEqual([]);
});

test('an unknown market’s one long gap is missed, unless a festival explains it', () => {
  const without = (days) => found(twoYears('weekdays', [...JOHANNESBURG, ...days]));
  expect(without(GAP)).toMatchObject({ markets: [], missed: GAP });
  const eid = ['2023-06-28', '2023-06-29', '2023-06-30'];
  expect(without(eid).missed).toEqual([]);
  expect(found(sessions('weekdays', '2023-05-02', '2023-07-31', eid)).missed).toEqual([]);
});

test('a day that is absent every year is the market’s own holiday', () => {
  const own = ['2021-10-26', '2022-10-26', '2023-10-26'];
  const dates = sessions('xetra', '2021-01-01', '2023-12-31', [...own, GAP[0]]);
  expect(found(dates)).toMatchObject({ missed: [GAP[0]], doubtful: [] });
});

test('no day is missed outside the known years, even by a chosen calendar', () => {
  const dates = sessions('shanghai', '2026-01-01', '2027-06-30', ['2026-03-10', '2027-03-10']);
  for (const choice of ['auto', 'shanghai'])
    expect(panelOn([dates], choice).calendar.missed).toEqual(['2026-03-10']);
});

test('a week of holidays is no jump in the dates, and a break of months is not filled', () => {
  expect(spacingFindings(panelOn([sessions('shanghai', '2024-01-02', '2024-10-08')]))).toEqual([]);
  const panel = panelOn([twoYears('new-york', sessions('weekdays', '2023-03-01', '2023-06-30'))]);
  expect([panel.calendar.missed, spacingFindings(panel).length]).toEqual([[], 1]);
});

test('weekly data is not daily data with gaps', () => {
  const weekly = twoYears('weekdays').filter((_, t) => t % 5 === 4);
  expect(found(weekly)).toMatchObject({ missed: [], doubtful: [] });
});

test('the day after a gap gives no range, and the gap outlasts the common calendar', () => {
  const ledger = ledgerOn(twoYears('new-york', GAP), twoYears('london', GAP));
  const constant = (value) => [new Float64Array(ledger.dates.length).fill(value)];
  Object.assign(ledger, { opens: constant(0.1), highs: constant(1), lows: constant(-1) });
  const { dates, rangeVariance } = panelOf(ledger, [{ kind: 'common-calendar' }]);
  const t = dates.indexOf(GAP[0]);
  expect(Array.from(rangeVariance[0].subarray(t - 1, t + 5), (value) => value > 0)).toEqual([
    true,
    false,
    false,
    false,
    false,
    true,
  ]);
});

test('fills nothing in data that has only part of every month', () => {
  const dates = Array.from({ length: 120 }, (_, t) =>
    new Date(Date.UTC(2024, t / 12, 1 + (t % 12))).toISOString().slice(0, 10),
  );
  expect(tradingDaysOf(dates, [new Float64Array(120).fill(1)]).missed).toEqual([]);
});
