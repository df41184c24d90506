import readExcelFile from 'read-excel-file/node';
import { expect } from 'vitest';

const sum = (values) => values.reduce((all, value) => all + value, 0);
const day = (iso) => (iso ? new Date(iso) : null);

/** Cells by address, in rows from column A. */
function from(firstRow, rows) {
  const letters = (k) => (k < 26 ? '' : letters(Math.floor(k / 26) - 1)) + String.fromCharCode(65 + (k % 26));
  return Object.fromEntries(
    rows.flatMap((row, i) => row.map((value, k) => [letters(k) + (firstRow + i), value])),
  );
}

function weights({ allocation: a, forecast: f }, flag) {
  const { current } = a;
  const held = (weight, now) => [now, weight - now];
  const other = current ? sum(current.outside.map(({ weight }) => weight)) : NaN;
  const headers = ['Asset', 'Weight', 'Rounded weight', 'Current weight', 'Change in weight'];
  return from(1, [
    [
      ...headers,
      'Low\n(95% range)',
      'High\n(95% range)',
      'Volatility\n(% a day)',
      'Mean return\n(% a day)',
      flag,
    ],
    ...a.assets.map((asset, i) => [
      ...[asset, a.weights[i], a.rounded.weights[i], ...held(a.weights[i], current?.weights[i])],
      ...[a.uncertainty?.[i].lower, a.uncertainty?.[i].upper],
      ...[Math.sqrt(f.covariance[i][i] / f.horizon) / 100, f.mean[i] / f.horizon / 100],
    ]),
    ['Cash', a.cash, a.rounded.cash, ...held(a.cash, current?.cash)],
    ['Other holdings', 0, 0, ...held(0, other)],
    [
      ...['Portfolio', 1, sum(a.rounded.weights) + a.rounded.cash, current && 1, null, null, null],
      ...[a.volatility / 100, a.expectedReturn / 100],
    ],
    [],
    ['As of', day(a.asOf)],
  ]);
}

function trades({ allocation: { asOf, assets, tradeList: list } }, flag) {
  const row = (t) => [
    ...[t.asset, { 1: 'Buy', 0: 'None', '-1': 'Sell' }[Math.sign(t.value)], t.shares, t.value],
    ...[t.price, day(t.priceDate), t.cost, t.price && t.lotSize, t.currentShares, t.finalShares],
    ...[t.currentWeight, t.targetWeight, t.finalWeight],
  ];
  return from(1, [
    ['As of', 'Portfolio value', 'Bought', 'Sold', 'Cost', 'Cash before', 'Cash after', flag],
    [
      day(asOf),
      ...['portfolioValue', 'bought', 'sold', 'cost', 'cashBefore', 'cashAfter'].map((key) => list?.[key]),
    ],
    [],
    [
      ...['Asset', 'Action', 'Shares to trade', 'Value to trade\n(money)', 'Price\n(a share)', 'Price date'],
      ...[
        'Cost\n(money)',
        'Lot size',
        'Shares now',
        'Shares after',
        'Weight now',
        'Weight target',
        'Weight after',
      ],
    ],
    ...(list?.trades ?? assets.map((asset) => ({ asset }))).map(row),
  ]);
}

function risk({ allocation: a }, flag) {
  const { current } = a;
  const both = (label, pick) => [label, pick(a.risk), current && pick(current.risk)];
  const losses = (unit, scale) =>
    [95, 99].flatMap((level) => {
      const at = ({ tail }) => tail.find((each) => each.level === level / 100);
      return [
        both(`Value at risk, ${level}% (${unit})`, (r) => (scale * at(r).valueAtRisk) / 100),
        both(`Expected shortfall, ${level}% (${unit})`, (r) => (scale * at(r).expectedShortfall) / 100),
      ];
    });
  const gross = current && sum([...current.weights, ...current.outside.map((o) => o.weight)].map(Math.abs));
  return {
    ...from(1, [
      ['Measure', 'Proposed', 'Current', flag],
      ['As of', day(a.asOf)],
      both('Volatility (% a day)', (r) => r.volatility / 100),
      both('Volatility (% a year)', (r) => r.annualVolatility / 100),
      both('Expected return (% a day)', (r) => r.expectedReturn / 100),
      ['Gross exposure (% of value)', a.grossExposure, gross],
      ['Turnover to target (% of value)', a.turnover],
      ['Cost of that turnover (% of value)', a.cost],
    ]),
    ...from(11, [both('Horizon (trading days)', () => a.horizon), ...losses('% of value', 1)]),
    ...from(16, losses('money', a.tradeList?.portfolioValue)),
    ...from(23, [
      ...a.assets.map((asset, i) => both(asset, (r) => r.shares[i])),
      both('Portfolio', (r) => sum(r.shares)),
    ]),
  };
}

function about({ allocation: a, forecast: f, settings: s, ...made }) {
  const limits = ['minWeight', 'maxWeight', 'maxGross', 'maxTurnover'].map(
    (key) => a.constraints[key] ?? 'None',
  );
  const down = (firstRow, values) =>
    Object.fromEntries(values.map((value, i) => [`B${firstRow + i}`, value]));
  return {
    ...down(2, [made.portfolio, day(f.asOf), made.fingerprint, f.model]),
    ...down(6, [f.convergence?.message ?? 'This model does not sample.', a.warnings.length]),
    ...down(8, [day(made.createdAt), made.version]),
    ...down(11, [
      s.model,
      s.horizon,
      s.window,
      s.seed,
      s.chains,
      s.draws ?? 'Automatic',
      s.burnIn ?? 'Automatic',
    ]),
    ...down(20, [a.riskFree / 100, day(a.riskFreeDate) ?? 'Constant', a.daysPerYear]),
    ...down(23, [a.constraints.longOnly ? 'Yes' : 'No', ...limits, a.constraints.costBps ?? 0]),
    ...down(30, a.warnings),
    A19: 'Objective',
  };
}

/** The positions that docs/reference/exports.md promises, and what each must hold. Managers' links break if one moves. */
function promisedCells(content) {
  const { assets, covariance, horizon, convergence } = content.forecast;
  const flag = convergence?.converged === false ? 'Fit not converged' : null;
  const matrix = (corner, cell) =>
    from(1, [[corner, ...assets], ...assets.map((asset, i) => [asset, ...assets.map((_, j) => cell(i, j))])]);
  const sd = (i) => Math.sqrt(covariance[i][i]);
  return {
    Weights: weights(content, flag),
    Trades: trades(content, flag),
    Risk: risk(content, flag),
    Covariance: matrix(`%², ${horizon}-day`, (i, j) => covariance[i][j]),
    Correlation: matrix('Asset', (i, j) => covariance[i][j] / sd(i) / sd(j)),
    About: about(content),
  };
}

export async function cellsOf(workbook) {
  const sheets = await readExcelFile(workbook, { trim: false });
  return Object.fromEntries(sheets.map(({ sheet, data }) => [sheet, from(1, data)]));
}

/** LibreOffice saves 15 digits, and times to the second. */
function matches(found, wanted) {
  if (wanted == null || Number.isNaN(wanted)) return found == null;
  if (wanted instanceof Date) return found instanceof Date && Math.abs(found - wanted) <= 1000;
  if (typeof wanted !== 'number') return found === wanted;
  return typeof found === 'number' && Math.abs(found - wanted) <= 1e-13 * Math.max(Math.abs(wanted), 0.1);
}

export async function expectPromisedCells(workbook, content) {
  const [found, promised] = [await cellsOf(workbook), promisedCells(content)];
  expect(Object.keys(found)).toEqual(Object.keys(promised));
  const wrong = Object.entries(promised).flatMap(([sheet, cells]) =>
    Object.entries(cells)
      .map(([address, wanted]) => ({ sheet, address, wanted, found: found[sheet][address] }))
      .filter((cell) => !matches(cell.found, cell.wanted)),
  );
  expect(wrong).toEqual([]);
}
