import type { CellObject } from 'write-excel-file/node';
import type { Trade, TradeList } from '../../portfolio/allocation.ts';
import type { ExportContent } from '../content.ts';
import { blank, date, decimals, FORMATS, left, muted, number, right, subheading, text } from './cells.ts';
import { fitFlagCell } from './fit-flag.ts';
import { bandedRows, headerRow, noteRow, warningRows, widthFor, widthsOf, wrapped } from './rows.ts';
import type { Column, Sheet } from './sheet.ts';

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

function tradeCells(trade: Trade, shares: string): CellObject[] {
  return [
    right(text(trade.value > 0 ? 'Buy' : trade.value < 0 ? 'Sell' : 'None')),
    number(trade.shares, `+${shares};-${shares};${shares}`),
    number(trade.value, FORMATS.moneyChange),
    number(trade.price, FORMATS.price),
    date(trade.priceDate),
    number(trade.cost, FORMATS.money),
    number(trade.price === null ? null : trade.lotSize, FORMATS.plain),
    number(trade.currentShares, shares),
    number(trade.finalShares, shares),
    number(trade.currentWeight, FORMATS.percent),
    number(trade.targetWeight, FORMATS.percent),
    number(trade.finalWeight, FORMATS.percent),
  ];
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
  const { assets, tradeList: list } = allocation;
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
  const format = sharesFormat(trades);
  const counts = trades.flatMap(({ currentShares, finalShares }) => [currentShares, finalShares]);
  const sharesWidth = widthFor(shown(counts), 6) + format.length - '#,##0'.length;
  const columns: Column[] = [
    ['Asset', nameWidth],
    ['Action', moneyWidth],
    ['Shares to trade', Math.max(moneyWidth, sharesWidth)],
    ['Value to trade', moneyWidth + 1, 'money'],
    ['Price', moneyWidth, 'a share'],
    ['Price date', moneyWidth],
    ['Cost', moneyWidth, 'money'],
    ['Lot size', 9],
    ['Shares now', Math.max(13, sharesWidth)],
    ['Shares after', Math.max(13, sharesWidth)],
    ['Weight now', 10],
    ['Weight target', 10],
    ['Weight after', 10],
  ];
  const widths = widthsOf(columns);
  const rows = names.map((name, i) => [
    wrapped(name, nameWidth),
    ...(list ? tradeCells(trades[i], format) : columns.slice(1).map(blank)),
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
      noteRow(legend(list, assets.length), widths, muted),
      headerRow(columns),
      ...bandedRows(rows),
      ...warningRows(allocation.warnings, widths),
    ],
  };
}
