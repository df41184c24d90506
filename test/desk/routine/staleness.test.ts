import { expect, onTestFinished, test, vi } from 'vitest';
import { stalenessOf } from '../../../core/desk/routine/staleness.ts';
import { panelOn, sessions } from '../../market/calendars/fixtures.ts';
import { testDesk } from '../fixtures.ts';

const upTo = (id, last, without = []) => sessions(id, '2022-01-01', last, without);
const on = (today, lists, choice?) => stalenessOf(panelOn(lists, choice), undefined, today);

test.each([
  ['new-york', '2024-06-07', '2024-06-10', 0],
  ['new-york', '2024-06-07', '2024-06-12', 2],
  ['new-york', '2024-06-20', '2024-06-10', 0],
  ['new-york', '2024-07-03', '2024-07-05', 0],
  ['new-york', '2024-03-28', '2024-04-02', 1],
  ['london', '2024-03-28', '2024-04-02', 0],
  ['shanghai', '2024-09-30', '2024-10-08', 0],
  ['sunday-thursday', '2024-06-06', '2024-06-09', 0],
  ['sunday-thursday', '2024-06-06', '2024-06-10', 1],
  ['every-day', '2024-06-07', '2024-06-10', 2],
])('%s up to %s misses, on %s, %d days', (id, last, today, missedDays) => {
  const message = missedDays ? expect.stringContaining('The data is stale') : null;
  expect(on(today, [upTo(id, last)])).toEqual({ lastDate: last, missedDays, message });
});

test('only the markets of the chosen assets count', () => {
  const panel = panelOn([upTo('new-york', '2024-07-03'), upTo('london', '2024-07-03')]);
  expect([['A0'], ['A0', 'A1']].map((assets) => stalenessOf(panel, assets, '2024-07-05').missedDays)).toEqual(
    [0, 1],
  );
});

test('a short history passes a holiday of any calendar that fits, and says so', () => {
  expect(on('2024-07-05', [sessions('weekdays', '2024-06-20', '2024-07-03')])).toMatchObject({
    missedDays: 0,
    message: expect.stringContaining('2024-07-04, when the market was probably closed'),
  });
});

test('an unknown market’s yearly holidays pass, and another day is said to be unsure', () => {
  const own = [2022, 2023].flatMap((year) =>
    ['03-21', '04-27', '06-16', '08-09'].map((day) => `${year}-${day}`),
  );
  expect(on('2024-03-22', [upTo('weekdays', '2024-03-20', own)]).missedDays).toBe(0);
  const unsure = {
    missedDays: 1,
    message: expect.stringContaining('not known whether that day was a holiday'),
  };
  expect(on('2024-03-21', [upTo('weekdays', '2024-03-19', own)])).toMatchObject(unsure);
  expect(on('2027-03-11', [upTo('shanghai', '2027-03-09')])).toMatchObject(unsure);
  expect(on('2024-07-05', [upTo('new-york', '2024-07-03')], 'none')).toMatchObject(unsure);
});

test('the routine exports the morning after a holiday, and not the morning after that', async () => {
  const { call, file, path } = testDesk();
  const rows = sessions('new-york', '2024-01-02', '2024-07-03').map(
    (date, t) => `${date},${Math.sin(t)},${Math.cos(3 * t)}`,
  );
  await call('import', { paths: [file('returns.csv', ['date,A,B', ...rows].join('\n'))], units: 'percent' });
  await call('saveRoutine', { exportPath: path('weights.csv') });
  onTestFinished(() => void vi.useRealTimers());
  for (const [day, status, missedDays] of [
    [5, 'done', 0],
    [6, 'stale', 1],
  ]) {
    vi.setSystemTime(new Date(2024, 6, day, 7));
    expect([(await call('runRoutine', {})).status, (await call('staleness', {})).missedDays]).toEqual([
      status,
      missedDays,
    ]);
  }
});
