import type { Forecast } from '../forecast/forecast.ts';

/** In the order of all of a backtest's assets, with NaN for those not covered. A matrix is its lower triangle, row by row. */
export interface PackedMoments {
  mean: Float64Array;
  covariance: Float64Array;
  synchronised?: Float64Array;
}

const cellOf = (i: number, j: number) => (i >= j ? (i * (i + 1)) / 2 + j : (j * (j + 1)) / 2 + i);

export const packedLength = (assets: number) => cellOf(assets, 0);

export function packMoments(
  forecast: Pick<Forecast, 'assets' | 'mean' | 'covariance' | 'synchronised'>,
  assets: string[],
): PackedMoments {
  const positions = new Map(assets.map((asset, i) => [asset, i]));
  const places = forecast.assets.map((asset) => positions.get(asset)!);
  const mean = new Float64Array(assets.length).fill(NaN);
  places.forEach((place, i) => (mean[place] = forecast.mean[i]));

  function triangleOf(matrix: number[][]): Float64Array {
    const cells = new Float64Array(packedLength(assets.length)).fill(NaN);
    for (let i = 0; i < places.length; i++) {
      // An average over draws may miss symmetry by rounding.
      for (let j = 0; j <= i; j++) cells[cellOf(places[i], places[j])] = (matrix[i][j] + matrix[j][i]) / 2;
    }
    return cells;
  }
  const { covariance, synchronised } = forecast;
  return {
    mean,
    covariance: triangleOf(covariance),
    ...(synchronised && { synchronised: triangleOf(synchronised) }),
  };
}

/** The rows and columns at these positions, times `scale`. */
export function marginalOf(cells: Float64Array, positions: number[], scale = 1): number[][] {
  return positions.map((i) => {
    const row = new Array<number>(positions.length);
    for (let k = 0; k < positions.length; k++) row[k] = scale * cells[cellOf(i, positions[k])];
    return row;
  });
}
