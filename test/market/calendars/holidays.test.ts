import { expect, test } from 'vitest';
import { statusOn } from '../../../core/market/calendars/calendar.ts';
import { dateOf, dayOf, easterOf } from '../../../core/market/calendars/days.ts';
import { lunarMonth } from '../../../core/market/calendars/lunisolar.ts';
import { CALENDAR_IDS, CALENDARS } from '../../../core/market/calendars/registry.ts';
import { read } from '../../docs/markdown.ts';
import { sessions } from './fixtures.ts';

test('Easter is right at its extremes and in the years of its two exceptions', () => {
  const dates = ['1954-04-18', '1981-04-19', '2008-03-23', '2024-03-31', '2038-04-25'];
  expect(dates.map((date) => dateOf(easterOf(Number(date.slice(0, 4)))))).toEqual(dates);
});

test('lunar months start when Intl says, but for two new moons within minutes of midnight', () => {
  const format = new Intl.DateTimeFormat('en-u-ca-chinese', {
    timeZone: 'UTC',
    month: 'numeric',
    day: 'numeric',
  });
  const differing = [];
  for (let year = 2008; year <= 2030; year++)
    for (const month of [1, 4, 5, 8, 9]) {
      const date = dateOf(lunarMonth(year, month, 8));
      if (format.format(new Date(date)) !== `${month}/1`) differing.push(date);
    }
  expect(differing).toEqual(['2027-02-06', '2030-02-03']);
});

// The markets and years that the reference data does not reach.
test.each([
  ['new-york', 2027, '01-01 01-18 02-15 03-26 05-31 06-18 07-05 09-06 11-25 12-24'],
  ['us-bonds', 2018, '01-01 01-15 02-19 03-30 05-28 07-04 09-03 10-08 11-12 11-22 12-05 12-25'],
  ['london', 2027, '01-01 03-26 03-29 05-03 05-31 08-30 12-27 12-28'],
  ['milan', 2024, '01-01 03-29 04-01 05-01 08-15 12-24 12-25 12-26 12-31'],
  ['stockholm', 2025, '01-01 01-06 04-18 04-21 05-01 05-29 06-06 06-20 12-24 12-25 12-26 12-31'],
  ['helsinki', 2024, '01-01 03-29 04-01 05-01 05-09 06-21 12-06 12-24 12-25 12-26 12-31'],
  ['sydney', 2022, '01-03 01-26 04-15 04-18 04-25 06-13 09-22 12-26 12-27'],
  [
    'tokyo',
    2026,
    '01-01 01-02 01-12 02-11 02-23 03-20 04-29 05-04 05-05 05-06 07-20 08-11 09-21 09-22 09-23 10-12 11-03 11-23 12-31',
  ],
  [
    'seoul',
    2025,
    '01-01 01-27 01-28 01-29 01-30 03-03 05-01 05-05 05-06 06-03 06-06 08-15 10-03 10-06 10-07 10-08 10-09 12-25 12-31',
  ],
  [
    'seoul',
    2027,
    '01-01 02-08 02-09 03-01 05-03 05-05 05-13 07-19 08-16 09-14 09-15 09-16 10-04 10-11 12-27 12-31',
  ],
])('%s in %d', (id, year, holidays) => {
  const [from, to] = [`${year}-01-01`, `${year}-12-31`];
  const closed = sessions('weekdays', from, to, sessions(id, from, to));
  expect(closed.map((date) => date.slice(5)).join(' ')).toBe(holidays);
});

test('outside its years a calendar keeps its standing holidays, and is never sure to be open', () => {
  const statuses = ['2026-09-30', '2027-09-30', '2027-10-01'].map((date) =>
    statusOn(CALENDARS.shanghai, dayOf(date)),
  );
  expect(statuses).toEqual(['open', 'unknown', 'closed']);
});

test('the manual lists every calendar with its years', () => {
  const page = read('docs/reference/calendars.md');
  for (const id of CALENDAR_IDS)
    expect(page).toMatch(new RegExp(`\\| \`${id}\` .*\\| ${CALENDARS[id].years?.join(' to ') ?? 'All'} `));
});
