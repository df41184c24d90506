import type { CellObject } from 'write-excel-file/node';
import type { Forecast } from '../../forecast/forecast.ts';
import { bold, decimals, number } from './cells.ts';
import { bandedRows, headerRow, warningRows, widthFor, widthsOf, wrapped } from './rows.ts';
import type { Column, Sheet } from './sheet.ts';

/** From no correlation to full, in steps of 0.2. All are pale enough to read black on. */
const POSITIVE_SHADES = ['#FFFFFF', '#EAF1FA', '#D3E2F4', '#B9D1EC', '#9DBFE3'];
const NEGATIVE_SHADES = ['#FDF3EC', '#FBE3D3', '#F8D0B7', '#F4BC9A', '#F0A87E'];

function shaded(cell: CellObject, correlation: number): CellObject {
  const shades = correlation < 0 ? NEGATIVE_SHADES : POSITIVE_SHADES;
  const step = Math.min(shades.length - 1, Math.floor(Math.abs(correlation) * shades.length));
  return { ...cell, backgroundColor: shades[step] };
}

function matrixSheet(name: string, corner: string, forecast: Forecast, cells: CellObject[][]): Sheet {
  const { assets, warnings } = forecast;
  const nameWidth = widthFor([corner, ...assets], 10);
  const cellWidth = widthFor(assets, 9, 16);
  const columns: Column[] = [[corner, nameWidth], ...assets.map((asset): Column => [asset, cellWidth])];
  const widths = widthsOf(columns);
  const rows = cells.map((row, i) => [
    bold(wrapped(assets[i], nameWidth)),
    ...row.map((cell, j) => (i === j ? bold(cell) : cell)),
  ]);
  // Clear of column A, which would repeat their first words on every printed page.
  const notes = warningRows(warnings, widths.slice(1)).map((row) => [null, ...row]);
  return {
    name,
    widths,
    frozen: { rows: 1, columns: 1 },
    rows: [headerRow(columns), ...rows, ...notes],
  };
}

export function covarianceSheet(forecast: Forecast): Sheet {
  const { covariance, horizon } = forecast;
  // Six digits fit a column, however large the variances.
  const digits = Math.max(...covariance.map((row, i) => row[i])).toFixed(0).length;
  const format = decimals(Math.min(4, 6 - digits));
  const cells = bandedRows(covariance.map((row) => row.map((value) => number(value, format))));
  return matrixSheet('Covariance', `%², ${horizon}-day`, forecast, cells);
}

export function correlationSheet(forecast: Forecast): Sheet {
  const { covariance } = forecast;
  const cells = covariance.map((row, i) =>
    row.map((value, j) => {
      const correlation = value / Math.sqrt(covariance[i][i] * covariance[j][j]);
      const cell = number(correlation, decimals(3));
      return i === j ? cell : shaded(cell, correlation);
    }),
  );
  return matrixSheet('Correlation', 'Asset', forecast, cells);
}
