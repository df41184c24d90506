import { modelSettingsSchema } from '../../core/forecast/settings.ts';

const sum = (values) => values.reduce((all, value) => all + value, 0);

function riskOf(weights, scale) {
  const squares = weights.map((weight) => weight ** 2);
  return {
    volatility: 0.81 * scale,
    annualVolatility: 12.9 * scale,
    expectedReturn: 0.031 * scale,
    shares: squares.map((square) => square / sum(squares)),
    tail: [
      { level: 0.95, valueAtRisk: 1.31 * scale, expectedShortfall: 1.72 * scale },
      { level: 0.99, valueAtRisk: 2.03 * scale, expectedShortfall: 2.44 * scale },
    ],
  };
}

function tradeOf(asset, i, currentWeight, targetWeight) {
  const price = 20.25 + 13.5 * i;
  const currentShares = Math.round((2.5e7 * currentWeight) / price);
  const shares = targetWeight
    ? 10 * Math.round((2.5e6 * (targetWeight - currentWeight)) / price)
    : -currentShares;
  const [value, finalShares] = [shares * price, currentShares + shares];
  const weights = { currentWeight, targetWeight, finalWeight: (finalShares * price) / 2.5e7 };
  const trade = { asset, ...weights, value, lotSize: 10, cost: Math.abs(value) * 5e-4 };
  return i === 1
    ? { ...trade, price: null, priceDate: null, currentShares: null, shares: null, finalShares: null }
    : { ...trade, price, priceDate: '2024-03-04', currentShares, shares, finalShares };
}

/** Made-up figures, all different, so that one in the wrong cell shows. No holdings, constraints or warnings. */
export function bareContent(assets = ['AAA', 'BBB', 'CCC']) {
  const raw = assets.map((_, i) => 0.8 + Math.sin(1 + 2 * i));
  const weights = raw.map((value) => value / sum(raw));
  const loading = (i) => 0.5 + Math.cos(i);
  const risk = riskOf(weights, 1);
  const common = { asOf: '2024-03-05', assets, horizon: 5, warnings: [] };
  return {
    portfolio: 'Growth & Income',
    fingerprint: '0123456789abcdef'.repeat(4),
    version: '1.2.3',
    createdAt: '2024-03-06T07:30:00.000Z',
    settings: modelSettingsSchema.parse({ horizon: 5, seed: 77 }),
    forecast: {
      ...common,
      model: 'mrsv-l1-s',
      mean: assets.map((_, i) => 0.2 * Math.cos(3 * i)),
      covariance: assets.map((_, i) =>
        assets.map((_, j) => 4 * loading(i) * loading(j) + (i === j ? 3 + i / 7 : 0)),
      ),
      convergence: null,
    },
    allocation: {
      ...common,
      objective: { kind: 'minimum-variance' },
      constraints: {},
      binding: [],
      riskFree: 0,
      riskFreeDate: null,
      daysPerYear: 252,
      weights,
      cash: 0,
      rounded: { weights: weights.map((weight) => Number(weight.toFixed(4))), cash: 0, decimals: 4 },
      uncertainty: null,
      volatility: risk.volatility,
      expectedReturn: risk.expectedReturn,
      grossExposure: sum(weights.map(Math.abs)),
      risk,
      tailDraws: 0,
      current: null,
      turnover: null,
      cost: null,
      tradeList: null,
      withheld: [],
    },
  };
}

/** The same on a day that has everything: holdings, two of them outside the forecast, limits and warnings. */
export function fullContent(names?) {
  const bare = bareContent(names);
  const { assets, weights } = bare.allocation;
  const message = 'The fit has not converged, so these numbers may change with the seed. Ask for more draws.';
  const held = assets.map(() => 0.9 / assets.length);
  const outside = [
    { asset: 'OLD', weight: 0.04 },
    { asset: 'GONE', weight: 0.03 },
  ];
  const trades = [
    ...assets.map((asset, i) => tradeOf(asset, i, held[i], weights[i])),
    ...outside.map(({ asset, weight }, i) => tradeOf(asset, 2 + i, weight, 0)),
  ];
  const totals = { portfolioValue: 2.5e7, bought: 9100000.5, sold: 8400000.25, cost: 8750.4 };
  return {
    ...bare,
    settings: { ...bare.settings, draws: 500, burnIn: 200, zeroPairs: [assets.slice(0, 2)] },
    forecast: { ...bare.forecast, convergence: { converged: false, message }, warnings: [message] },
    allocation: {
      ...bare.allocation,
      objective: { kind: 'target-return', targetReturn: 0.05 },
      constraints: {
        longOnly: true,
        minWeight: 0.01,
        maxWeight: 0.7,
        maxGross: 1.5,
        maxTurnover: 0.8,
        costBps: 5,
        assetBounds: [{ asset: assets[0], max: 0.07 }],
        groupBounds: [{ group: 'Banks', min: 0.1, max: 0.3 }],
        excluded: [assets[1]],
      },
      binding: ['Banks is at its cap of 30%.'],
      riskFree: 5.33,
      riskFreeDate: '2024-03-01',
      uncertainty: weights.map((weight) => ({ sd: 0.01, lower: weight - 0.02, upper: weight + 0.025 })),
      tailDraws: 4000,
      current: { weights: held, cash: 0.03, outside, risk: riskOf(held, 1.25) },
      turnover: 0.7,
      cost: 0.00035,
      tradeList: { ...totals, trades, cashBefore: 750000, cashAfter: 41249.35 },
      warnings: [
        message,
        'No forecast mean is two standard deviations from the risk-free rate; expect noise.',
      ],
    },
  };
}
