import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Random } from '../../core/numerics/random.ts';
import { valueHoldings } from '../../core/portfolio/holdings.ts';
import { missedLimits, tradeListOf } from '../../core/portfolio/trades.ts';

const sum = (values) => values.reduce((a, b) => a + b, 0);
const market = new Map([['A', { price: 50, date: '2024-03-05' }]]);
const valued = (positions, cash?, given?) => valueHoldings({ positions, cash }, market, given);
const figures = ({ positions, portfolioValue }) =>
  [portfolioValue, ...[...positions.values()].map(({ weight }) => weight)].map(
    (x) => x && Number(x.toFixed(9)),
  );
const order = (asset, shares, price, target, lotSize = 1, value = 10_000) => ({
  asset,
  held: { weight: (shares * price) / value, shares },
  target,
  cap: Infinity,
  price: { price, date: null },
  lotSize,
});

it('values holdings given as shares, values, weights or a mix', () => {
  const [a, b] = [
    { asset: 'A', shares: 10, price: 48 },
    { asset: 'B', value: 300 },
  ];
  expect(figures(valued([a, b], 200))).toEqual([1000, 0.5, 0.3]);
  expect(figures(valued([a, { asset: 'B', weight: 0.5 }]))).toEqual([1000, 0.5, 0.5]);
  expect(figures(valued([{ asset: 'A', weight: 0.6 }]))).toEqual([null, 0.6]);
  expect(figures(valued([{ ...b, weight: 0.75 }]))).toEqual([400, 0.75]);
  expect(figures(valued([a, b], 200, 2000))).toEqual([2000, 0.25, 0.15]);
  expect(valued([a, b], 200, 2000).warnings[0]).toContain('worth 1,000');
});

it('does not guess at holdings that it cannot value', () => {
  expect(valued([{ asset: 'B', shares: 5 }]).fault).toContain('shares of B, but no price');
  expect(
    valued([
      { asset: 'A', value: 5 },
      { asset: 'B', value: -5 },
    ]).fault,
  ).toContain('no positive net value');
  const inPounds = valued([{ asset: 'A', shares: 100, price: 0.5 }]);
  expect([inPounds.portfolioValue, inPounds.warnings[0]]).toEqual([
    50,
    expect.stringContaining('another currency'),
  ]);
});

it('trades whole lots, closes an odd lot, and pays the costs from the cash', () => {
  const orders = [order('A', 100, 50, 0.32, 10), order('B', 0, 30, 0.68, 100), order('C', 125, 40, 0, 100)];
  const list = tradeListOf(orders, 10_000, 0.001);
  expect(list.trades.map(({ shares, finalShares }) => [shares, finalShares])).toEqual([
    [-40, 60],
    [200, 200],
    [-125, 0],
  ]);
  expect([list.sold, list.bought, list.cost, list.cashAfter]).toEqual(
    [7000, 6000, 13, 987].map((x) => expect.closeTo(x, 8)),
  );
  const limits = { lower: [0.31, 0, 0], upper: [1, 1, 1], groups: [], maxGross: 1, maxTurnover: 2 };
  expect(missedLimits(list, limits)[0]).toContain('limit on A by 1.00%');
  expect(missedLimits(list, { ...limits, lower: [0, 0, 0] })).toEqual([]);
});

it('gives back a lot to keep the turnover cap', () => {
  const orders = [order('A', 50, 100, 0.44, 10), order('B', 50, 100, 0.47, 5), order('C', 0, 1, 0.09)];
  const sharesUnder = (cap) => tradeListOf(orders, 10_000, 0, cap).trades.map(({ shares }) => shares);
  expect(sharesUnder(Infinity)).toEqual([-10, -5, 900]);
  expect(sharesUnder(0.18)).toEqual([0, -5, 500]);
});

it('says by how much a sale that a weight cap forces passes the turnover cap', () => {
  const orders = [{ ...order('A', 50, 100, 0.48, 10), cap: 0.48 }, order('B', 5000, 1, 0.52)];
  const list = tradeListOf(orders, 10_000, 0, 0.04);
  expect(list.trades.map(({ shares }) => shares)).toEqual([-10, 0]);
  const limits = { lower: [0, 0], upper: [0.48, 1], groups: [], maxGross: 1, maxTurnover: 0.04 };
  expect(missedLimits(list, limits)).toEqual([expect.stringContaining('limit on turnover by 6.00%')]);
});

it('balances its books, keeps the turnover cap, borrows nothing and opens no short that was not proposed', () => {
  fc.assert(
    fc.property(
      fc.nat(),
      fc.integer({ min: 1, max: 20 }),
      fc.constantFrom(0, 0.002),
      fc.boolean(),
      (seed, count, costRate, isCapped) => {
        const random = new Random(seed);
        const draw = (make) => Array.from({ length: count }, make);
        const [shares, prices] = [draw(() => random.integer(5000)), draw(() => 1 + 200 * random.uniform())];
        const raw = draw((_, i) => (i % 5 === 4 ? 0 : random.uniform()));
        const cash = 1 + random.integer(50_000);
        const value = cash + sum(shares.map((held, i) => held * prices[i]));
        const orders = draw((_, i) =>
          order(`${i}`, shares[i], prices[i], raw[i] / sum(raw), [1, 10, 100][i % 3], value),
        );
        const cap = isCapped
          ? sum(orders.map(({ held, target }) => Math.abs(target - held.weight)))
          : Infinity;
        const { trades, cashAfter, bought, sold } = tradeListOf(orders, value, costRate, cap);
        expect((bought + sold) / value).toBeLessThanOrEqual(cap + 1e-8);

        const cost = costRate * sum(trades.map((trade, i) => Math.abs(trade.shares) * prices[i]));
        expect(sum(trades.map((trade, i) => trade.finalShares * prices[i])) + cashAfter + cost).toBeCloseTo(
          value,
          5,
        );
        expect(cashAfter).toBeGreaterThanOrEqual(0);
        const slack = cost + sum(orders.map(({ lotSize }, i) => lotSize * prices[i]));
        for (const trade of trades) {
          expect(trade.finalShares).toBeGreaterThanOrEqual(0);
          expect(Math.abs(trade.targetWeight ? trade.shares % trade.lotSize : trade.finalShares)).toBe(0);
          expect(Math.abs(trade.finalWeight - trade.targetWeight) * value).toBeLessThanOrEqual(slack);
        }
      },
    ),
    { seed: 1, numRuns: 300 },
  );
});
