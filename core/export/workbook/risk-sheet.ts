import type { CellObject } from 'write-excel-file/node';
import type { Risk } from '../../portfolio/allocation.ts';
import { grossOf, sum } from '../../numerics/lists.ts';
import type { ExportContent } from '../content.ts';
import { blank, date, FORMATS, fromPercent, muted, number, subheading, text, total } from './cells.ts';
import { fitFlagCell, FLAG_WIDTH } from './fit-flag.ts';
import { bandedRows, headerRow, noteRow, warningRows, widthFor, widthsOf, wrapped } from './rows.ts';
import type { Column, Sheet } from './sheet.ts';

const TAIL_MEASURES = [
  ['Value at risk, 95%', 0, 'valueAtRisk'],
  ['Expected shortfall, 95%', 0, 'expectedShortfall'],
  ['Value at risk, 99%', 1, 'valueAtRisk'],
  ['Expected shortfall, 99%', 1, 'expectedShortfall'],
] as const;

const section = (title: string) => [text(title), blank(), blank()].map(subheading);

function legend({ tailDraws, current }: ExportContent['allocation']): string {
  const method = tailDraws
    ? `Losses are positive, and come from ${tailDraws.toLocaleString('en')} predictive draws.`
    : 'Losses are positive, and come from a normal law, since there are no predictive draws.';
  if (!current) return `${method} There are no holdings to compare with.`;
  return current.outside.length
    ? `${method} Current risk leaves out the holdings outside the forecast.`
    : method;
}

export function riskSheet({ allocation, forecast }: ExportContent): Sheet {
  const { assets, risk, current, tradeList } = allocation;
  const nameWidth = widthFor(assets, 40);
  const columns: Column[] = [
    ['Measure', nameWidth],
    ['Proposed', 20],
    ['Current', 20],
  ];
  const widths = [...widthsOf(columns), FLAG_WIDTH];
  const both = (label: string, cell: (risk: Risk) => CellObject) => [
    wrapped(label, nameWidth),
    cell(risk),
    current ? cell(current.risk) : blank(),
  ];
  const tailRows = (unit: string, cell: (loss: number) => CellObject) =>
    TAIL_MEASURES.map(([label, level, measure]) =>
      both(`${label} (${unit})`, ({ tail }) => cell(tail[level][measure])),
    );
  const held = current && [...current.weights, ...current.outside.map(({ weight }) => weight)];

  return {
    name: 'Risk',
    widths,
    frozen: { rows: 1, columns: 0 },
    rows: [
      [...headerRow(columns), fitFlagCell(forecast)],
      [text('As of'), date(allocation.asOf)],
      both('Volatility (% a day)', ({ volatility }) => fromPercent(volatility, FORMATS.finePercent)),
      both('Volatility (% a year)', ({ annualVolatility }) => fromPercent(annualVolatility)),
      both('Expected return (% a day)', ({ expectedReturn }) =>
        fromPercent(expectedReturn, FORMATS.finePercent),
      ),
      [
        text('Gross exposure (% of value)'),
        number(allocation.grossExposure, FORMATS.percent),
        number(held && grossOf(held), FORMATS.percent),
      ],
      [text('Turnover to target (% of value)'), number(allocation.turnover, FORMATS.percent)],
      [text('Cost of that turnover (% of value)'), number(allocation.cost, FORMATS.finePercent)],
      [],
      section('Loss over the horizon'),
      both('Horizon (trading days)', () => number(allocation.horizon, FORMATS.whole)),
      ...tailRows('% of value', fromPercent),
      ...tailRows('money', (loss) => number(tradeList && (tradeList.portfolioValue * loss) / 100, '#,##0')),
      noteRow(legend(allocation), widths, muted),
      [],
      section('Share of risk (% of variance)'),
      ...bandedRows(
        assets.map((asset, i) => both(asset, ({ shares }) => number(shares[i], FORMATS.percent))),
      ),
      both('Portfolio', ({ shares }) => number(sum(shares), FORMATS.percent)).map(total),
      ...warningRows(allocation.warnings, widths),
    ],
  };
}
