import { describe, expect, test } from 'vitest';
import { CancelledError } from '../../core/errors.ts';
import { duration, signed } from '../../renderer/format.ts';
import { trackRecord } from '../../renderer/history/record.ts';
import { weigh } from '../../renderer/state/read-portfolio.ts';
import { Store } from '../../renderer/state/store.ts';
import { timeLeftEstimator, timeWords } from '../../renderer/state/time-left.ts';
import { changedSettings, previousForecast } from '../../renderer/today/freshness.ts';

test('a change is signed unless it rounds to nothing', () => {
  expect([0.126, -0.126, 0.001, -0.001, NaN].map((value) => signed(value, 2))).toEqual([
    '+0.13',
    '−0.13',
    '0.00',
    '0.00',
    '–',
  ]);
});

test('a duration is rounded up', () => {
  expect([0, 9.2, 11, 56, 61, 3700].map(duration)).toEqual([
    '1 s',
    '10 s',
    '15 s',
    '1 min',
    '2 min',
    '1 h 2 min',
  ]);
});

test('the time left follows the pace, and starts again when the plan grows', () => {
  let time = 0;
  const estimate = timeLeftEstimator(() => time);
  const at = (seconds, progress) => ((time = 1000 * seconds), estimate(progress));
  expect(at(0, { done: 0 })).toBeUndefined();
  expect(at(5, { done: 0.25 })).toBe(15);
  expect(at(6, { done: 0.125 })).toBeUndefined();
  expect(at(9, { done: 0.5 })).toBe(4);
  expect(at(10, { done: 0.6, secondsLeft: 70 })).toBe(70);
});

test('the change is measured from the last earlier day, by the same model if possible', () => {
  const history = [
    { asOf: '2024-06-07', model: 'mrsv' },
    { asOf: '2024-06-06', model: 'ewma' },
    { asOf: '2024-06-06', model: 'mrsv' },
    { asOf: '2024-06-05', model: 'dcc' },
  ];
  expect(previousForecast(history, '2024-06-07', 'mrsv')).toBe(history[2]);
  expect(previousForecast(history, '2024-06-07', 'dcc')).toBe(history[1]);
  expect(previousForecast(history, '2024-06-05', 'dcc')).toBeUndefined();
});

test('settings that changed after the forecast are named', () => {
  const defaults = { model: 'mrsv', window: 500, horizon: 1 };
  const report = { settings: defaults, forecast: { assets: ['B', 'A'] } };
  expect(changedSettings(report, {}, defaults, ['A', 'B'])).toEqual([]);
  const shortened = { ...report, forecast: { assets: ['B'], leftOut: [{ asset: 'A', lastDate: null }] } };
  expect(changedSettings(shortened, {}, defaults, ['A', 'B'])).toEqual([]);
  expect(changedSettings(report, { horizon: 5, assets: ['A'] }, defaults, ['A', 'B'])).toEqual([
    'horizon',
    'assets',
  ]);
});

test('the track record counts each day once, and only known outcomes', () => {
  const day = (asOf, score) => ({ asOf, outcome: score === null ? null : { score } });
  const entries = [day('d', null), day('c', -3), day('c', 9), day('b', 1), day('a', Math.SQRT2)];
  expect(trackRecord(entries)).toEqual({ days: 3, riskRatio: expect.closeTo(2, 12), surprises: 1 });
});

test.each([true, false])('weights are kept only while the forecast is up to date (%s)', async (upToDate) => {
  const echo = { call: async (_, input) => input };
  expect((await weigh(echo, { portfolio: 'P', id: 1, upToDate })).weights.keep).toBe(upToDate);
});

describe('work under the progress bar', () => {
  test('shows progress, and can be cancelled', async () => {
    const store = new Store();
    const running = store.run('Starting', (watch) => {
      const { signal, onProgress } = watch();
      onProgress({ stage: 'Sampling', done: 0.5 });
      return new Promise((_, reject) => signal.addEventListener('abort', () => reject(new CancelledError())));
    });
    await expect.poll(() => store.snapshot.activity).toMatchObject({ label: 'Sampling', done: 0.5 });
    store.snapshot.activity.cancel();
    expect(await running).toBeUndefined();
    expect(store.snapshot).toMatchObject({ activity: null, notices: [{ tone: 'info' }] });
  });

  test('goes on after a failure', async () => {
    const store = new Store();
    await store.run('First', () => Promise.reject(new Error('No room')));
    expect(store.snapshot.notices).toEqual([{ tone: 'error', text: 'No room' }]);
    expect(await store.run('Second', async () => 2)).toBe(2);
  });
});

test("a long job's estimate stands until its own time left arrives", async () => {
  const store = new Store();
  const shown = await store.run('Refreshing', async (watch) => {
    const { onProgress } = watch();
    const reports = [
      { done: 0, expected: { least: 40, most: 170 } },
      { done: 0.1 },
      { done: 0.2, secondsLeft: 30, mostSecondsLeft: 110 },
      { done: 0.9, secondsLeft: 5 },
    ];
    return reports.map((report) => {
      onProgress({ stage: 'Sampling', ...report });
      return timeWords(store.snapshot.activity);
    });
  });
  const estimate = 'Estimated time: 40 s to 3 min';
  expect(shown).toEqual([estimate, estimate, '30 s to 2 min left', 'About 5 s left']);
});
