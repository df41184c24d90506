import { expect, it } from 'vitest';
import { calibrationOf, calibrationWarning } from '../../renderer/today/calibration.ts';
import { dayNumber } from '../support/ledgers.ts';

const history = (days, score, model = 'a') =>
  Array.from({ length: days }, (_, n) => ({
    model,
    horizon: 1,
    outcome: { date: dayNumber(200 - n), score: n % 2 ? score : -score },
  }));

it('warns only of a gap that enough days bear out', () => {
  const cases = [history(60, 1.5), history(60, 0.6), history(60, 1.2), history(10, 3), history(60, 3, 'b')];
  expect(cases.map((entries) => calibrationOf('a', entries, null).isOff)).toEqual([
    true,
    true,
    false,
    false,
    false,
  ]);
  expect(calibrationWarning(calibrationOf('a', cases[0], null))).toContain(
    'understated risk: volatility turned out 1.50 times',
  );
});

it('fills in from the backtest, counting each day once', () => {
  const dates = [199, 200].map((t) => dayNumber(t));
  const daily = { minimumVarianceReturn: [6, 100], minimumVarianceForecast: [4, 4] };
  expect(calibrationOf('a', history(1, 1), { dates, models: { a: { daily } } })).toMatchObject({
    days: 2,
    ratio: Math.sqrt((9 + 1) / 2),
  });
});

it('takes nothing from a backtest of a longer horizon', () => {
  const daily = { minimumVarianceReturn: [6], minimumVarianceForecast: [4] };
  const daysFrom = (horizon) =>
    calibrationOf('a', [], { horizon, dates: [dayNumber(200)], models: { a: { daily } } }).days;
  expect([1, 5].map(daysFrom)).toEqual([1, 0]);
});
