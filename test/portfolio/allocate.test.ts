import { expect, it } from 'vitest';
import { allocate, checkConstraints } from '../../core/portfolio/allocate.ts';
import { daysPerYear, rateOn } from '../../core/portfolio/calendar.ts';
import { Random } from '../../core/numerics/random.ts';

const forecastOf = (covariance, mean = covariance.map(() => 0), horizon = 1, sd = 0.001) => ({
  asOf: '2024-03-05',
  assets: [...'ABCDEFGHIJ'].slice(0, mean.length),
  covariance,
  mean,
  horizon,
  meanSd: mean.map(() => sd),
  warnings: [],
});
const pair = (a, c, b) =>
  forecastOf([
    [a, c],
    [c, b],
  ]);
const target = (targetReturn, riskFree = 0) => ({
  objective: { kind: 'target-return', targetReturn },
  riskFree,
});
const near = (values, digits = 10) => values.map((value) => expect.closeTo(value, digits));
const tails = ({ tail }) => tail.flatMap((each) => [each.valueAtRisk, each.expectedShortfall]);
const calendar = (days, trades) =>
  Array.from({ length: days }, (_, t) => new Date(Date.UTC(2020, 0, 1 + t)))
    .filter((day, t) => trades(day.getUTCDay(), t))
    .map((day) => day.toISOString().slice(0, 10));

it('matches the closed forms for two assets, proposed and held', async () => {
  const holdings = {
    positions: [
      { asset: 'A', weight: 0.5 },
      { asset: 'B', weight: 0.25 },
    ],
  };
  const result = await allocate(pair(4, 1, 9), {}, { holdings, daysPerYear: 365 });
  expect([...result.weights, ...result.risk.shares]).toEqual(near([8 / 11, 3 / 11, 8 / 11, 3 / 11]));
  expect(result.risk.annualVolatility).toBeCloseTo(Math.sqrt((365 * 35) / 11), 10);
  expect(result.rounded).toEqual({ weights: [0.7273, 0.2727], cash: 0, decimals: 4 });
  const { cash, risk } = result.current;
  expect([cash, risk.volatility ** 2, risk.shares[0], result.turnover]).toEqual(
    near([0.25, 29 / 16, 18 / 29, 0.25]),
  );
  expect([result.tradeList, result.uncertainty]).toEqual([null, null]);
});

it('takes the annual rate over 360 and the moments over the horizon', async () => {
  const result = await allocate(forecastOf([[20]], [0.55], 5), target(0.035, 3.6));
  expect([result.weights[0], result.cash, result.volatility]).toEqual(near([0.25, 0.75, 0.5]));
});

it('turns log returns into simple ones before it sums the positions', async () => {
  // Of 1,000 draws, A halves in 10 while B gains 20%, and both lose a tenth in 50 more.
  const draws = (worst) =>
    Float32Array.from({ length: 1000 }, (_, n) => 100 * Math.log(n < 10 ? worst : n < 60 ? 0.9 : 1));
  const context = { draws: { returnDraws: [draws(0.5), draws(1.2)], covarianceDraws: [] } };
  const { risk, tailDraws } = await allocate(pair(1, 0, 1), {}, context);
  expect([tailDraws, ...tails(risk)]).toEqual(near([1000, 10, 11, 10.05, 15], 4));
});

it('falls back on the normal law over the horizon once the draws are gone, and says so', async () => {
  const { risk, tailDraws, warnings } = await allocate(forecastOf([[4]], [0.5], 4), {}, { draws: null });
  expect(tails(risk)).toEqual(
    near(
      [1.644854, 2.062713, 2.326348, 2.665214].map((z) => 2 * z - 0.5),
      5,
    ),
  );
  expect([tailDraws, warnings]).toEqual([0, [expect.stringContaining('assume a normal law')]]);
});

it("gives each weight's spread over the covariance draws, unless told not to", async () => {
  // With variances 1 − u and u, the first weight is u, here uniform on 0.4 to 0.6.
  const covarianceDraws = Array.from({ length: 200 }, (_, n) => 0.4 + (n + 0.5) / 1000).map((u) =>
    Float32Array.of(1 - u, 0, 0, u),
  );
  const draws = { returnDraws: [], covarianceDraws };
  const [{ sd, lower, upper }] = (await allocate(pair(1, 0, 1), {}, { draws })).uncertainty;
  expect([sd, lower, upper]).toEqual(near([0.2 / Math.sqrt(12), 0.4055, 0.5945], 3));
  expect((await allocate(pair(1, 0, 1), {}, { draws, uncertainty: false })).uncertainty).toBeNull();
  expect(
    (await allocate(pair(1, 0, 1), {}, { draws: { ...draws, covarianceDraws: [] } })).uncertainty,
  ).toBeNull();
});

it("carries the mean's uncertainty into the weights for a target return", async () => {
  const draws = { returnDraws: [], covarianceDraws: [] };
  const { uncertainty } = await allocate(forecastOf([[1]], [0.1], 1, 0.002), target(0.05), { draws });
  // The weight is target / mean, so its relative error is the mean's.
  expect(uncertainty[0].sd / (0.5 * 0.02)).toBeCloseTo(1, 0.6);
});

it('warns of what is unwise, and only then', async () => {
  const warnings = async (...args) => (await allocate(...args)).warnings.join();
  expect(await warnings(forecastOf([[1]], [0.1]), target(0, 3.6))).toContain('Cash alone');
  expect(await warnings(forecastOf([[1]], [0.001]), target(0.1))).toContain('cannot be told from zero');
  expect(await warnings(forecastOf([[1]], [0.1]), target(0.1))).toBe('');
  expect(await warnings(pair(1, 9.96, 100))).toMatch(/nearly singular.*A, B/);
  expect(await warnings(pair(1, 9.9, 100))).toBe('');
});

it('seldom takes the luckiest of ten noisy means for a signal', async () => {
  const random = new Random(3);
  const identity = Array.from({ length: 10 }, (_, i) =>
    Array.from({ length: 10 }, (_, j) => Number(i === j)),
  );
  let missed = 0;
  for (let n = 0; n < 200; n++) {
    const forecast = forecastOf(
      identity,
      identity.map(() => 0.05 * random.normal()),
      1,
      0.05,
    );
    if (!(await allocate(forecast, target(0.01))).warnings.join().includes('noise')) missed++;
  }
  expect(missed).toBeLessThan(20);
});

it('reads the rate of the as-of day from the series, unless a constant is given', async () => {
  const rates = { dates: ['2024-01-02', '2024-03-04', '2024-03-06'], rates: [1, 2, 3] };
  expect(
    ['2024-01-01', '2024-01-02', '2024-03-05', '2025-01-01'].map((day) => rateOn(rates, day)?.rate),
  ).toEqual([undefined, 1, 2, 3]);
  const on = (asOf, riskFree) =>
    allocate({ ...forecastOf([[1]], [0.1]), asOf }, { ...target(0.05), riskFree }, { rates });
  expect(await on('2024-03-05')).toMatchObject({ riskFree: 2, riskFreeDate: '2024-03-04', warnings: [] });
  expect(await on('2024-03-05', 0)).toMatchObject({ riskFree: 0, riskFreeDate: null });
  expect((await on('2024-03-01')).warnings[0]).toContain('59 days before');
  expect((await on('2023-03-01')).warnings[0]).toContain('start after');
});

it("counts the days in the data's own year", () => {
  const weekday = (day) => day % 6 !== 0;
  expect(daysPerYear(calendar(400, () => true))).toBe(365);
  expect(daysPerYear(calendar(1400, weekday))).toBe(261);
  expect(daysPerYear(calendar(90, weekday))).toBe(252);
  expect(daysPerYear(calendar(1400, (day, t) => weekday(day) && t % 29 > 0 && (t < 300 || t > 600)))).toBe(
    252,
  );
  expect(daysPerYear([])).toBe(252);
});

it('shows what is held outside the forecast, sells it, and counts that against the turnover cap', async () => {
  const positions = [
    { asset: 'A', value: 800 },
    { asset: 'Z', value: 200 },
  ];
  const within = (maxTurnover) =>
    allocate(pair(1, 0, 1), { constraints: { maxTurnover } }, { holdings: { positions } });
  const result = await within(0.5);
  expect(result.current.outside).toEqual([{ asset: 'Z', weight: 0.2 }]);
  expect([result.turnover, ...result.tradeList.trades.map(({ value }) => value)]).toEqual(
    near([0.5, -50, 250, -200], 4),
  );
  expect(result.warnings[0]).toContain('20% of the portfolio is held in Z');
  await expect(within(0.1)).rejects.toThrow('breaks the turnover cap of 10%');
});

it('refuses without a forecast only what no forecast could meet', async () => {
  const check = (settings) => checkConstraints(pair(1, 0, 1), settings, {});
  await expect(check({ constraints: { maxWeight: 0.4 } })).rejects.toThrow('80%');
  await expect(check({ ...target(1), constraints: { minWeight: 0.6, longOnly: true } })).rejects.toThrow(
    '120%',
  );
  await check({ ...target(1), constraints: { minWeight: 0.1, maxWeight: 0.4 } });
  await check({
    objective: { kind: 'target-volatility', targetVolatility: 5 },
    constraints: { maxWeight: 0.4 },
  });
});

it('keeps the turnover cap in whole lots', async () => {
  const positions = ['A', 'B'].map((asset) => ({ asset, shares: 500, price: 10 }));
  const settings = { constraints: { maxTurnover: 0.36 }, lotSize: 100 };
  const { turnover, tradeList } = await allocate(pair(4, 1, 9), settings, { holdings: { positions } });
  expect(turnover).toBeCloseTo(0.36, 8);
  expect(tradeList.trades.map(({ shares }) => shares)).toEqual([100, -100]);
});
