import * as z from 'zod';
import { type Series, seriesList } from '../../numerics/series.ts';

/** A symmetric matrix outside the workspace: its lower triangle, row after row. */
export type PackedMatrix = Float64Array;

export const packedSchema = z.custom<PackedMatrix>((value) => value instanceof Float64Array);

/** Where a row begins, which for the row after the last is the length. */
export const rowStart = (row: number) => (row * (row + 1)) / 2;

export function packed(matrix: Series[]): PackedMatrix {
  const values = new Float64Array(rowStart(matrix.length));
  matrix.forEach((row, i) => values.set(row.subarray(0, i + 1), rowStart(i)));
  return values;
}

export function unpacked(values: PackedMatrix, size: number): Series[] {
  const matrix = seriesList(size, size);
  for (let i = 0, at = 0; i < size; i++)
    for (let j = 0; j <= i; j++) matrix[i][j] = matrix[j][i] = values[at++];
  return matrix;
}
