import writeExcelFile, { type CellObject, type Row } from 'write-excel-file/node';
import type { Forecast } from '../models/forecast.ts';
import { describeObjective } from '../portfolio/objective.ts';
import type { ExportContent } from './export.ts';

const PERCENT = '0.00%';
const SMALL_PERCENT = '0.000%';
const NOTE_WIDTH = 72;
const DEFAULT_WIDTH = 8;
const ALERT = { textColor: '#9C2A00' } as const;
const TOP = { alignVertical: 'top' } as const;

const text = (value: string): CellObject => ({ ...TOP, value, type: String });
const number = (value: number, format: string): CellObject => ({ ...TOP, value, type: Number, format });
const day = (date: string): CellObject => ({
  ...TOP,
  value: new Date(date),
  type: Date,
  format: 'yyyy-mm-dd',
});
const left = (cell: CellObject): CellObject => ({ ...cell, align: 'left' });
const note = (value: string, width = NOTE_WIDTH): CellObject => ({
  ...text(value),
  wrap: true,
  height: 15 * Math.max(1, Math.ceil(value.length / (width - 5))),
});

function header([first, ...rest]: string[], align: 'left' | 'right' = 'right'): Row {
  const style = { fontWeight: 'bold', textColor: '#FFFFFF', backgroundColor: '#1F3A5F' } as const;
  return [{ ...text(first), ...style }, ...rest.map((label) => ({ ...text(label), ...style, align }))];
}

function sheet(name: string, widths: number[], data: Row[]) {
  return {
    sheet: name,
    data,
    columns: widths.map((width) => ({ width })),
    stickyRowsCount: 1,
    orientation: 'landscape' as const,
  };
}

const widthOf = (names: string[]) => Math.min(40, Math.max(10, ...names.map((name) => name.length + 3)));

/** They go last on a sheet, so that their number moves no other cell. Each spans a note's width or so. */
function warningRows(warnings: string[], widths: number[]): Row[] {
  const spanned: number[] = [];
  const width = () => spanned.reduce((sum, each) => sum + each, 0);
  while (width() < NOTE_WIDTH - DEFAULT_WIDTH) spanned.push(widths[spanned.length] ?? DEFAULT_WIDTH);
  return warnings.map((warning) => [
    { ...note(warning, width()), ...ALERT, columnSpan: spanned.length },
    ...spanned.slice(1).map(() => null),
  ]);
}

function weightsSheet({ allocation, forecast }: ExportContent) {
  const { assets, weights, cash, warnings } = allocation;
  const daily = (variance: number) => Math.sqrt(variance / forecast.horizon) / 100;
  const total = (cell: CellObject): CellObject => ({ ...cell, fontWeight: 'bold', topBorderStyle: 'thin' });
  const widths = [Math.max(14, widthOf(assets)), 14, 18, 22];
  // In the frozen row, since a long list of assets pushes the warnings off the screen.
  const alert: Row =
    forecast.convergence?.converged === false
      ? [{ ...text('Fit not converged'), ...ALERT, fontWeight: 'bold' }]
      : [];
  return sheet(
    'Weights',
    [...widths, 20],
    [
      [...header(['Asset', 'Weight', 'Daily volatility', 'Daily mean return']), ...alert],
      ...assets.map((asset, i) => [
        text(asset),
        number(weights[i], PERCENT),
        number(daily(forecast.covariance[i][i]), PERCENT),
        number(forecast.mean[i] / forecast.horizon / 100, SMALL_PERCENT),
      ]),
      [text('Cash'), number(cash, PERCENT)],
      [
        text('Portfolio'),
        number(
          weights.reduce((sum, weight) => sum + weight, cash),
          PERCENT,
        ),
        number(allocation.volatility / 100, PERCENT),
        number(allocation.expectedReturn / 100, SMALL_PERCENT),
      ].map(total),
      [],
      [text('As of'), day(allocation.asOf)],
      ...warningRows(warnings, widths),
    ],
  );
}

function matrixSheet(
  name: string,
  corner: string,
  { assets, warnings }: Forecast,
  matrix: number[][],
  format: string,
) {
  const width = widthOf(assets);
  const rows = matrix.map((row, i) => [text(assets[i]), ...row.map((value) => number(value, format))]);
  const widths = [Math.max(width, corner.length + 3), ...assets.map(() => width)];
  const notes = warnings.length ? [[], ...warningRows(warnings, widths)] : [];
  return {
    ...sheet(name, widths, [header([corner, ...assets]), ...rows, ...notes]),
    stickyColumnsCount: 1,
  };
}

function aboutSheet({
  portfolio,
  allocation,
  forecast,
  settings,
  fingerprint,
  version,
  createdAt,
}: ExportContent) {
  const whole = (value: number) => left(number(value, '0'));
  const entries: [string, CellObject][] = [
    ['Portfolio', text(portfolio)],
    ['As of', left(day(forecast.asOf))],
    ['Objective', text(describeObjective(allocation.objective))],
    ['Risk-free rate a year', left(number(allocation.riskFree / 100, PERCENT))],
    ['Model', text(forecast.model)],
    ['Horizon in days', whole(forecast.horizon)],
    ['Longest window in days', whole(settings.window)],
    ['Seed', whole(settings.seed)],
    ['Convergence', note(forecast.convergence?.message ?? 'This model does not sample.')],
    ['Data fingerprint', note(fingerprint)],
    ['Forecast made (UTC)', left({ ...day(createdAt), format: 'yyyy-mm-dd hh:mm' })],
    ['MRSV Desk version', text(version)],
    ['All settings', note(JSON.stringify(settings).replaceAll(',"', ', "'))],
    ...allocation.warnings.map((warning): [string, CellObject] => ['Warning', note(warning)]),
  ];
  const rows = entries.map(([label, cell]) => [text(label), cell]);
  return sheet('About', [24, NOTE_WIDTH], [header(['Item', 'Value'], 'left'), ...rows]);
}

export function buildWorkbook(content: ExportContent): Promise<Buffer> {
  const { forecast } = content;
  const { covariance, horizon } = forecast;
  const correlation = covariance.map((row, i) =>
    row.map((value, j) => value / Math.sqrt(covariance[i][i] * covariance[j][j])),
  );
  return writeExcelFile(
    [
      weightsSheet(content),
      matrixSheet('Covariance', `%², ${horizon}-day`, forecast, covariance, '0.0000'),
      matrixSheet('Correlation', 'Asset', forecast, correlation, '0.000'),
      aboutSheet(content),
    ],
    { fontFamily: 'Calibri', fontSize: 11 },
  ).toBuffer();
}
