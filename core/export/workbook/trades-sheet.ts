import type { Trade, TradeList } from '../../portfolio/allocation.ts';
import type { ExportContent } from '../content.ts';
import {
  alert,
  blank,
  date,
  decimals,
  FORMATS,
  left,
  muted,
  number,
  right,
  subheading,
  text,
} from './cells.ts';
import { fitFlagCell } from './fit-flag.ts';
import { bandedRows, headerRow, noteRow, warningRows, widthFor, widthsOf, wrapped } from './rows.ts';
import { cellsOf, type Column, type DataColumn, headingsOf, type Sheet } from './sheet.ts';

const MOST_SHARE_DECIMALS = 8;
const SUMMARY = ['Portfolio value', 'Bought', 'Sold', 'Cost', 'Cash before', 'Cash after'];

/** Whole numbers, unless something is held or traded in fractions. */
function sharesFormat(trades: Trade[]): string {
  const counts = trades.flatMap(({ shares, currentShares, lotSize }) => [
    shares ?? 0,
    currentShares ?? 0,
    lotSize,
  ]);
  const shownWhole = (places: number) =>
    counts.every((count) => Math.abs(count - Number(count.toFixed(places))) < 1e-9);
  let places = 0;
  while (places < MOST_SHARE_DECIMALS && !shownWhole(places)) places++;
  return `#,##${decimals(places)}`;
}

function legend(list: TradeList | null, assetCount: number): string {
  if (!list)
    return 'There are no trades, since the portfolio has no value yet. Give its value or its holdings.';
  return [
    'Money is in the currency of the prices.',
    list.trades.some(({ price }) => price === null) ? 'Without a price, a trade has no shares.' : '',
    list.trades.some(({ price, priceDate }) => price && !priceDate)
      ? 'An undated price came with the holdings.'
      : '',
    list.trades.length > assetCount ? 'Holdings outside the forecast come last, and are sold.' : '',
  ]
    .filter(Boolean)
    .join(' ');
}

/** The totals stand above the list, since holdings outside the forecast lengthen it. */
export function tradesSheet({ allocation, forecast }: ExportContent): Sheet {
  const { assets, tradeList: list, withheld } = allocation;
  const trades = list?.trades ?? [];
  const names = list ? trades.map(({ asset }) => asset) : assets;
  const totals = [
    list?.portfolioValue,
    list?.bought,
    list?.sold,
    list?.cost,
    list?.cashBefore,
    list?.cashAfter,
  ];
  const shown = (values: (number | null | undefined)[]) =>
    values.map((value) => (value ?? 0).toLocaleString('en', { minimumFractionDigits: 2 }));
  const nameWidth = widthFor(names, 14);
  const moneyWidth = widthFor(shown(totals), 15);
  const shares = sharesFormat(trades);
  const counts = trades.flatMap(({ currentShares, finalShares }) => [currentShares, finalShares]);
  const sharesWidth = widthFor(shown(counts), 6) + shares.length - '#,##0'.length;
  const signedShares = `+${shares};-${shares};${shares}`;
  const figures: DataColumn<Trade>[] = [
    ['Action', moneyWidth, ({ value }) => right(text(value > 0 ? 'Buy' : value < 0 ? 'Sell' : 'None'))],
    ['Shares to trade', Math.max(moneyWidth, sharesWidth), (trade) => number(trade.shares, signedShares)],
    ['Value to trade', moneyWidth + 1, (trade) => number(trade.value, FORMATS.moneyChange), 'money'],
    ['Price', moneyWidth, (trade) => number(trade.price, FORMATS.price), 'a share'],
    ['Price date', moneyWidth, (trade) => date(trade.priceDate)],
    ['Cost', moneyWidth, (trade) => number(trade.cost, FORMATS.money), 'money'],
    ['Lot size', 9, (trade) => number(trade.price === null ? null : trade.lotSize, FORMATS.plain)],
    ['Shares now', Math.max(13, sharesWidth), (trade) => number(trade.currentShares, shares)],
    ['Shares after', Math.max(13, sharesWidth), (trade) => number(trade.finalShares, shares)],
    ['Weight now', 10, (trade) => number(trade.currentWeight, FORMATS.percent)],
    ['Weight target', 10, (trade) => number(trade.targetWeight, FORMATS.percent)],
    ['Weight after', 10, (trade) => number(trade.finalWeight, FORMATS.percent)],
  ];
  const columns: Column[] = [['Asset', nameWidth], ...headingsOf(figures)];
  const widths = widthsOf(columns);
  const rows = names.map((name, i) => [
    wrapped(name, nameWidth),
    ...(list ? cellsOf(figures, trades[i]) : figures.map(blank)),
  ]);

  return {
    name: 'Trades',
    widths,
    frozen: { rows: 4, columns: 1 },
    rows: [
      [
        ...[text('As of'), ...SUMMARY.map((label) => right(text(label)))].map(subheading),
        { ...fitFlagCell(forecast), columnSpan: 3 },
        null,
        null,
      ],
      [left(date(allocation.asOf)), ...totals.map((value) => number(value, FORMATS.money))],
      withheld.length > 0
        ? noteRow(['There is no trade list.', ...withheld].join(' '), widths, alert)
        : noteRow(legend(list, assets.length), widths, muted),
      headerRow(columns),
      ...bandedRows(rows),
      ...warningRows(allocation.warnings, widths),
    ],
  };
}
