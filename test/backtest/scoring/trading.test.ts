import { expect, it } from 'vitest';
import { covarianceOf, EQUAL, panelOf, score, simulatedPanel, trackOf } from './inputs.ts';

const near = (value) => expect.closeTo(value, 7);
const moves = (...rows) => panelOf(rows.map((row) => row.map((ratio) => 100 * Math.log(ratio))));

it('drifts, pays for the trade back, and measures the fall from the peak', async () => {
  const { models } = await score(moves([1.5, 1], [0.8, 0.8]), [EQUAL], { constraints: { costBps: 100 } });
  const value = 1.25 * (1 - 0.01 * 0.2) * 0.8;
  expect(models.equal.daily).toMatchObject({ turnover: [null, near(0.2)], value: [near(1.25), near(value)] });
  expect(models.equal).toMatchObject({
    turnover: near(0.2),
    returnAfterCosts: near(100 * (value - 1)),
    maxDrawdown: near(100 * (1 - value / 1.25)),
    annualVolatility: near((100 * Math.sqrt(252) * (1.25 - value / 1.25)) / Math.SQRT2),
  });
});

it('starts free of the turnover cap, and then keeps to it', async () => {
  const panel = simulatedPanel(12);
  const swinging = trackOf('m', panel, (t) => (t % 2 ? covarianceOf(4, 1, 0) : covarianceOf(1, 4, 0)));
  const { daily, infeasibleDays } = (
    await score(panel, [swinging], { constraints: { maxTurnover: 0.05, costBps: 1 } })
  ).models.m;
  expect(daily.weights[0]).toEqual([near(0.8), near(0.2)]);
  expect(Math.max(...daily.turnover)).toEqual(near(0.05));
  expect(infeasibleDays).toBe(0);
});

it('keeps the drifted weights on an infeasible day, and says why', async () => {
  const panel = moves([3, 1], [1 / 3, 1], [1, 1]);
  const constraints = { maxWeight: 0.6, maxTurnover: 0.01 };
  const { models, warnings } = await score(panel, [trackOf('m', panel, covarianceOf(1, 1, 0))], {
    constraints,
  });
  expect(models.m.daily.weights.map(([first]) => first)).toEqual([0.5, 0.75, 0.5].map(near));
  expect(models.m.infeasibleDays).toBe(1);
  expect(warnings.at(-1)).toMatch(/M: on 1 of 3 days no weights met.*2020-01-02: .*turnover/s);
});

it('stays in cash, earning the rate, until some weights are feasible', async () => {
  const panel = moves([2, 2], [2, 2]);
  const { models } = await score(panel, [trackOf('m', panel, covarianceOf(1, 1, 0))], {
    constraints: { maxWeight: 0.1 },
  });
  expect(models.m).toMatchObject({
    infeasibleDays: 2,
    turnover: null,
    returnAfterCosts: near(100 * (1.0001 ** 2 - 1)),
  });
});

it('stops when a levered portfolio has lost everything', async () => {
  const panel = moves([0.5, 0.5], [2, 2]);
  const objective = { kind: 'target-volatility', targetVolatility: 100 };
  const { models, warnings } = await score(panel, [trackOf('m', panel, covarianceOf(1, 1, 0))], {
    objective,
  });
  expect(models.m).toMatchObject({ returnAfterCosts: -100, maxDrawdown: 100, daily: { value: [0, 0] } });
  expect(warnings.at(-1)).toContain('lost all its value on 2020-01-01');
});

it('trades on the synchronised covariance, and scores the plain one', async () => {
  const panel = moves([1.1, 1]);
  const track = trackOf('m', panel, covarianceOf(1, 4, 0));
  track.days[0].synchronised = covarianceOf(4, 1, 0);
  const { daily } = (await score(panel, [track])).models.m;
  expect(daily.weights).toEqual([[near(0.2), near(0.8)]]);
  expect(daily.minimumVarianceReturn).toEqual([near(80 * Math.log(1.1))]);
});

it('aims at a volatility in the same way whatever the horizon', async () => {
  const panel = moves([1, 1], [1, 1], [1, 1], [1, 1]);
  const objective = { kind: 'target-volatility', targetVolatility: Math.sqrt(252 / 2) };
  const track = trackOf('m', { dates: panel.dates.slice(0, 1) }, covarianceOf(4, 4, 0));
  const { daily } = (await score(panel, [track], { objective, horizon: 4 })).models.m;
  expect(daily.weights).toEqual([[near(0.5), near(0.5)]]);
});
