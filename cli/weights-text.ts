import type { WeightsReport } from '../core/desk/api.ts';
import { only } from '../core/numerics/lists.ts';
import type { Risk, Trade, TradeList, WeightUncertainty } from '../core/portfolio/allocation.ts';
import { describeObjective, holdsCash } from '../core/portfolio/format/objectives.ts';
import { type Columns, table, tableOf, withPercentSign } from './layout.ts';

const share = (fraction: number, digits = 2) =>
  withPercentSign(100 * fraction, digits).replace(/^-(?=[0.]+%)/, '');
const money = (value: number) =>
  value.toLocaleString('en-US', { minimumFractionDigits: 2, maximumFractionDigits: 2 });
const quantity = (value: number | null) =>
  value?.toLocaleString('en-US', { maximumFractionDigits: 8 }) ?? 'n/a';

function positionsText({ assets, rounded, risk, uncertainty, current, objective }: WeightsReport): string {
  const outside = current?.outside ?? [];
  const hasCash = holdsCash(objective) || Math.abs(current?.cash ?? 0) > 1e-9;
  // Only the forecast's assets, which come first, have a range and a share of the risk.
  const rows: { name: string; weight: number; held?: number; heldRisk?: string }[] = [
    ...assets.map((name, i) => ({ name, weight: rounded.weights[i], held: current?.weights[i] })),
    ...outside.map(({ asset, weight }) => ({ name: asset, weight: 0, held: weight, heldRisk: 'n/a' })),
    ...only(hasCash, { name: 'Cash', weight: rounded.cash, held: current?.cash }),
  ];
  const range = (each?: WeightUncertainty) =>
    each ? `${share(each.lower, 1)} to ${share(each.upper, 1)}` : '';
  const riskShare = ({ shares }: Risk, i: number) => (i < assets.length ? share(shares[i], 1) : '');
  return tableOf(rows, [
    ['Asset', ({ name }) => name],
    ['Weight', ({ weight }) => share(weight, rounded.decimals - 2)],
    uncertainty && ['95% range', (_, i) => range(uncertainty[i])],
    ['Risk share', (_, i) => riskShare(risk, i)],
    current && ['Held now', ({ held = 0 }) => share(held)],
    current && ['Its risk share', ({ heldRisk }, i) => heldRisk ?? riskShare(current.risk, i)],
  ]);
}

function riskText(report: WeightsReport): string {
  const { risk, current, horizon, turnover, cost } = report;
  const risks = current ? [risk, current.risk] : [risk];
  const row = (label: string, figure: (each: Risk) => number, digits = 2) => [
    label,
    ...risks.map((each) => withPercentSign(figure(each), digits)),
  ];
  return table([
    ...only(current, ['', 'Proposed', 'Held now']),
    row('Daily volatility', (each) => each.volatility, 3),
    row(`Annual volatility (${report.daysPerYear} days)`, (each) => each.annualVolatility),
    row('Daily mean return', (each) => each.expectedReturn, 3),
    ...risk.tail.flatMap(({ level }, k) => [
      row(`${horizon}-day value at risk, ${share(level, 0)}`, (each) => each.tail[k].valueAtRisk),
      row(`${horizon}-day expected shortfall, ${share(level, 0)}`, (each) => each.tail[k].expectedShortfall),
    ]),
    ['Gross exposure', share(report.grossExposure, 1)],
    ...only(current, ['Turnover', share(turnover ?? 0)]),
    ...only(cost, ['Cost of trading', share(cost ?? 0, 3)]),
    ...only(holdsCash(report.objective), [
      `Cash earns a year${report.riskFreeDate ? ` (rate of ${report.riskFreeDate})` : ''}`,
      withPercentSign(report.riskFree),
    ]),
  ]);
}

function tradesText({ portfolioValue, trades, bought, sold, cost, cashAfter }: TradeList): string {
  const title = `Trades for a portfolio of ${money(portfolioValue)}`;
  const priced = trades.some(({ price }) => price !== null);
  const made = trades.filter(({ value }) => value !== 0);
  if (made.length === 0) return `${title}: none.`;
  const columns: Columns<Trade> = [
    ['Asset', ({ asset }) => asset],
    ['Trade', ({ value }) => (value > 0 ? 'Buy' : 'Sell')],
    priced && ['Shares', ({ shares }) => quantity(shares && Math.abs(shares))],
    priced && ['Price', ({ price }) => (price && price >= 1 ? money(price) : quantity(price))],
    ['Value', ({ value }) => money(Math.abs(value))],
    ['Final weight', ({ finalWeight }) => share(finalWeight)],
  ];
  const totals = [
    ['Bought', money(bought)],
    ['Sold', money(sold)],
    ...only(cost, ['Cost', money(cost)]),
    ['Cash left', money(cashAfter)],
  ];
  return `${title}\n${tableOf(made, columns, 2)}\n\n${table(totals)}`;
}

export function weightsText(report: WeightsReport): string {
  return [
    `${describeObjective(report.objective)}, as of ${report.asOf}`,
    positionsText(report),
    ...only(report.binding.length, ['Binding constraints', ...report.binding].join('\n  ')),
    riskText(report),
    ...(report.tradeList ? [tradesText(report.tradeList)] : []),
    ...only(report.withheld.length, ['No trade list', ...report.withheld].join('\n  ')),
  ].join('\n\n');
}
