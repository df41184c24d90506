import type { CellObject } from 'write-excel-file/node';
import type { Forecast } from '../../forecast/forecast.ts';
import { correlationOf } from '../../numerics/pairs.ts';
import { bold, decimals, muted, number } from './cells.ts';
import { bandedRows, headerRow, noteRow, warningRows, widthFor, widthsOf, wrapped } from './rows.ts';
import type { Column, Sheet } from './sheet.ts';

/** From no correlation to full, in steps of 0.2. All are pale enough to read black on. */
const POSITIVE_SHADES = ['#FFFFFF', '#EAF1FA', '#D3E2F4', '#B9D1EC', '#9DBFE3'];
const NEGATIVE_SHADES = ['#FDF3EC', '#FBE3D3', '#F8D0B7', '#F4BC9A', '#F0A87E'];

function shaded(cell: CellObject, correlation: number): CellObject {
  const shades = correlation < 0 ? NEGATIVE_SHADES : POSITIVE_SHADES;
  const step = Math.min(shades.length - 1, Math.floor(Math.abs(correlation) * shades.length));
  return { ...cell, backgroundColor: shades[step] };
}

/** A larger matrix is there to be linked to, not to be read, so it has no shading. */
const MOST_SHADED_ASSETS = 100;
/** Two million cells are already slow to write and to open. */
const MOST_ASSETS = 1000;
const TOO_WIDE = `The matrix is left out above ${MOST_ASSETS} assets. "mrsv forecast --json" gives the covariance.`;

interface Matrix {
  name: string;
  corner: string;
  format: string;
  values: () => number[][];
  shade: (cells: CellObject[][], values: number[][]) => CellObject[][];
}

function matrixSheet({ assets, warnings }: Forecast, { name, corner, format, values, shade }: Matrix): Sheet {
  const nameWidth = widthFor([corner, ...assets], 10);
  const cellWidth = widthFor(assets, 9, 16);
  const columns: Column[] = [[corner, nameWidth], ...assets.map((asset): Column => [asset, cellWidth])];
  const widths = widthsOf(columns);
  // Clear of column A, which would repeat their first words on every printed page.
  const notes = warningRows(warnings, widths.slice(1)).map((row) => [null, ...row]);
  const sheetOf = (body: Sheet['rows']): Sheet => ({
    name,
    widths,
    frozen: { rows: 1, columns: 1 },
    rows: [headerRow(columns), ...body, ...notes],
  });
  if (assets.length > MOST_ASSETS) return sheetOf([[null, ...noteRow(TOO_WIDE, widths.slice(1), muted)]]);

  const matrix = values();
  const named = (row: CellObject[], i: number) => [bold(wrapped(assets[i], nameWidth)), ...row];
  if (assets.length > MOST_SHADED_ASSETS)
    return { ...sheetOf(matrix.map((row, i) => named([number(row[0], format)], i))), block: matrix };
  const cells = shade(
    matrix.map((row) => row.map((value) => number(value, format))),
    matrix,
  );
  return sheetOf(cells.map((row, i) => named(row.with(i, bold(row[i])), i)));
}

export function covarianceSheet(forecast: Forecast): Sheet {
  const { covariance, horizon } = forecast;
  // Six digits fit a column, however large the variances.
  const digits = Math.max(...covariance.map((row, i) => row[i])).toFixed(0).length;
  return matrixSheet(forecast, {
    name: 'Covariance',
    corner: `%², ${horizon}-day`,
    format: decimals(Math.min(4, 6 - digits)),
    values: () => covariance,
    shade: bandedRows,
  });
}

export function correlationSheet(forecast: Forecast): Sheet {
  const { covariance } = forecast;
  return matrixSheet(forecast, {
    name: 'Correlation',
    corner: 'Asset',
    format: decimals(3),
    values: () => covariance.map((row, i) => row.map((_, j) => correlationOf(covariance, { i, j }))),
    shade: (cells, values) =>
      cells.map((row, i) => row.map((cell, j) => (i === j ? cell : shaded(cell, values[i][j])))),
  });
}
