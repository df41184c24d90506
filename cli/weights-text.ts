import type { WeightsReport } from '../core/desk/api.ts';
import { only } from '../core/numerics/lists.ts';
import type { Risk, TradeList } from '../core/portfolio/allocation.ts';
import { describeObjective, holdsCash } from '../core/portfolio/format/objectives.ts';
import { table, withPercentSign } from './layout.ts';

const share = (fraction: number, digits = 2) =>
  withPercentSign(100 * fraction, digits).replace(/^-(?=[0.]+%)/, '');
const money = (value: number) =>
  value.toLocaleString('en-US', { minimumFractionDigits: 2, maximumFractionDigits: 2 });
const quantity = (value: number | null) =>
  value?.toLocaleString('en-US', { maximumFractionDigits: 8 }) ?? 'n/a';

function positionsText({ assets, rounded, risk, uncertainty, current, objective }: WeightsReport): string {
  const weight = (fraction: number) => share(fraction, rounded.decimals - 2);
  const line = (
    name: string,
    proposed: number,
    held = 0,
    rest = ['', ...only(uncertainty, '')],
    heldRisk = '',
  ) => [name, weight(proposed), ...rest, ...only(current, share(held), heldRisk)];
  const rows = assets.map((asset, i) => {
    const range = uncertainty
      ? [`${share(uncertainty[i].lower, 1)} to ${share(uncertainty[i].upper, 1)}`]
      : [];
    const heldRisk = share(current?.risk.shares[i] ?? 0, 1);
    return line(
      asset,
      rounded.weights[i],
      current?.weights[i],
      [...range, share(risk.shares[i], 1)],
      heldRisk,
    );
  });
  const hasCash = holdsCash(objective) || Math.abs(current?.cash ?? 0) > 1e-9;
  return table([
    [
      'Asset',
      'Weight',
      ...only(uncertainty, '95% range'),
      'Risk share',
      ...only(current, 'Held now', 'Its risk share'),
    ],
    ...rows,
    ...(current?.outside ?? []).map(({ asset, weight: held }) => line(asset, 0, held, undefined, 'n/a')),
    ...only(hasCash, line('Cash', rounded.cash, current?.cash)),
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
  const rows = trades
    .filter(({ value }) => value !== 0)
    .map(({ asset, value, shares, price, finalWeight }) => [
      asset,
      value > 0 ? 'Buy' : 'Sell',
      ...only(
        priced,
        quantity(shares && Math.abs(shares)),
        price && price >= 1 ? money(price) : quantity(price),
      ),
      money(Math.abs(value)),
      share(finalWeight),
    ]);
  if (rows.length === 0) return `${title}: none.`;
  const totals = [
    ['Bought', money(bought)],
    ['Sold', money(sold)],
    ...only(cost, ['Cost', money(cost)]),
    ['Cash left', money(cashAfter)],
  ];
  const header = ['Asset', 'Trade', ...only(priced, 'Shares', 'Price'), 'Value', 'Final weight'];
  return `${title}\n${table([header, ...rows], 2)}\n\n${table(totals)}`;
}

export function weightsText(report: WeightsReport): string {
  return [
    `${describeObjective(report.objective)}, as of ${report.asOf}`,
    positionsText(report),
    ...only(report.binding.length, ['Binding constraints', ...report.binding].join('\n  ')),
    riskText(report),
    ...(report.tradeList ? [tradesText(report.tradeList)] : []),
  ].join('\n\n');
}
