import Sqlite from 'better-sqlite3';
import { expect, it } from 'vitest';
import { Random } from '../../core/numerics/random.ts';
import { MOST_ASSETS_WITH_MATRICES } from '../../core/forecast/forecast.ts';
import { dateOf, testDesk } from '../desk/fixtures.ts';
import { wideModel } from '../support/wide-model.ts';

const assets = Array.from({ length: MOST_ASSETS_WITH_MATRICES + 1 }, (_, i) => `S${i}X`);

it('keeps the matrices of recent wide forecasts only, and the history of all', async () => {
  const { open, file, database } = testDesk();
  const { call } = open({ forecasterFor: wideModel });
  const random = new Random(1);
  const rows = Array.from({ length: 66 }, (_, t) => [
    dateOf(t),
    ...assets.map(() => random.normal().toFixed(3)),
  ]);
  await call('import', { paths: [file('returns.csv', [['date', ...assets], ...rows].join('\n'))] });
  const forecastOn = (day) => call('forecast', { asOf: dateOf(day), settings: { horizon: 2 } });

  const [first, second] = [await forecastOn(60), await forecastOn(61)];
  expect((await forecastOn(60)).forecast).toEqual(first.forecast);
  const plain = await call('weights', { forecastId: first.id });
  const kept = await call('weights', {
    forecastId: second.id,
    settings: { constraints: { longOnly: true, maxWeight: 0.006 } },
    keep: true,
  });
  for (const day of [62, 63, 64]) await forecastOn(day);

  const db = new Sqlite(database);
  const largest = db.prepare('SELECT max(length(forecast)) FROM forecasts').pluck().get();
  db.close();
  expect(largest).toBeLessThan(assets.length * 200);
  await expect(call('weights', { forecastId: first.id })).rejects.toThrow(
    `Make it again (--as-of ${dateOf(60)})`,
  );
  expect((await call('history', {})).slice(-2)).toMatchObject(
    [kept, plain].map(({ weights, volatility }) => ({
      weights: weights.map((weight) => expect.closeTo(weight, 10)),
      portfolioVolatility: expect.closeTo(volatility * Math.SQRT2, 10),
      outcome: { score: expect.any(Number) },
    })),
  );
  const again = await forecastOn(60);
  expect((await call('weights', { forecastId: again.id })).weights).toEqual(plain.weights);
});
