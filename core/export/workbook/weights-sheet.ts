import type { CellObject } from 'write-excel-file/node';
import { sum } from '../../numerics/lists.ts';
import type { ExportContent } from '../content.ts';
import { blank, date, decimals, FORMATS, fromPercent, muted, number, text, total } from './cells.ts';
import { fitFlagCell, FLAG_WIDTH } from './fit-flag.ts';
import { bandedRows, headerRow, noteRow, warningRows, widthFor, widthsOf, wrapped } from './rows.ts';
import type { Column, Sheet } from './sheet.ts';

/** What rounding leaves of a difference would show as +0.00%. */
const dustless = (value: number) => (Math.abs(value) < 1e-14 ? 0 : value);

export function weightsSheet({ allocation, forecast }: ExportContent): Sheet {
  const { assets, weights, cash, rounded, current, uncertainty } = allocation;
  const nameWidth = widthFor(assets, 20);
  const columns: Column[] = [
    ['Asset', nameWidth],
    ['Weight', 12],
    ['Rounded weight', Math.max(11, rounded.decimals + 6)],
    ['Current weight', 11],
    ['Change in weight', 12],
    ['Low', 12, '95% range'],
    ['High', 12, '95% range'],
    ['Volatility', 12, '% a day'],
    ['Mean return', 14, '% a day'],
  ];
  const widths = [...widthsOf(columns), FLAG_WIDTH];

  const position = (name: string, weight: number, tidy: number, held = NaN): CellObject[] => [
    wrapped(name, nameWidth),
    number(weight, '0.0000%'),
    number(tidy, `${decimals(rounded.decimals - 2)}%`),
    number(dustless(held), FORMATS.percent),
    number(dustless(weight - held), FORMATS.percentChange),
  ];
  const assetRows = assets.map((asset, i) => [
    ...position(asset, weights[i], rounded.weights[i], current?.weights[i]),
    number(uncertainty?.[i].lower, FORMATS.percent),
    number(uncertainty?.[i].upper, FORMATS.percent),
    fromPercent(Math.sqrt(forecast.covariance[i][i] / forecast.horizon)),
    fromPercent(forecast.mean[i] / forecast.horizon, FORMATS.finePercent),
  ]);
  const outside = current ? sum(current.outside.map(({ weight }) => weight)) : NaN;
  const portfolioRow = [
    text('Portfolio'),
    number(sum(weights) + cash, '0.0000%'),
    number(sum(rounded.weights) + rounded.cash, `${decimals(rounded.decimals - 2)}%`),
    number(current && sum(current.weights) + current.cash + outside, FORMATS.percent),
    blank(),
    blank(),
    blank(),
    fromPercent(allocation.volatility),
    fromPercent(allocation.expectedReturn, FORMATS.finePercent),
  ];
  const legend = [
    uncertainty
      ? 'Low and high span 95% of the weights chosen afresh for each posterior draw.'
      : 'The uncertainty of the weights was not estimated.',
    current
      ? 'Other holdings are those outside the forecast, which Trades lists.'
      : 'There are no holdings to compare with.',
  ];

  return {
    name: 'Weights',
    widths,
    frozen: { rows: 1, columns: 1 },
    rows: [
      [...headerRow(columns), fitFlagCell(forecast)],
      ...bandedRows(assetRows),
      position('Cash', cash, rounded.cash, current?.cash),
      position('Other holdings', 0, 0, outside),
      portfolioRow.map(total),
      [],
      [text('As of'), date(allocation.asOf)],
      noteRow(legend.join(' '), widths, muted),
      ...warningRows(allocation.warnings, widths),
    ],
  };
}
