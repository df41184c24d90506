import { LAPSE_DAYS } from '../../../forecast/window.ts';
import { entriesOf, type SparseFamily } from '../../../market/panel.ts';
import { choleskyOf } from '../../../numerics/dense.ts';
import { fadingWeights } from '../../../numerics/moving-average.ts';
import type { RaggedWindow } from '../../../forecast/ragged-window.ts';
import { knownCount } from '../../../numerics/lists.ts';
import { pairAt, pairCount } from '../../../numerics/pairs.ts';
import { type Series, seriesList, setWeightedSum } from '../../../numerics/series.ts';
import { inWorkspace } from '../../../numerics/workspace.ts';
import { matrixOfSum, scaleOf, unweighted } from '../../wide/terms.ts';

const HALF_LIVES_KEPT = 6;

/** As the measures fade from view, a pair goes back to `slow` as if it had been seen for this share of the time. */
const SLOW_SHARE = 0.01;

/** Measures that have lapsed, or that cover under half of the pairs, add nothing. */
export function hasRealizedPairs({ assets, realizedCorrelation }: RaggedWindow): boolean {
  const live = entriesOf(realizedCorrelation).filter(
    ([, series]) => knownCount(series.subarray(-LAPSE_DAYS)) > 0,
  );
  return live.length > pairCount(assets.length) / 2;
}

/** An average of the realized correlations before day t. A pair without any keeps its entry of `slow`. */
export function realizedAverage(
  measures: SparseFamily,
  slow: Series[],
  t: number,
  halfLife: number,
): Series[] {
  const size = slow.length;
  const scale = scaleOf(size, (i) => 1 / Math.sqrt(slow[i][i]));
  const fallback = matrixOfSum(unweighted([{ matrix: slow, scale }]));
  const average = seriesList(size, size);
  average.forEach((row, i) => row.set(fallback[i]));
  const length = Math.min(Math.ceil(HALF_LIVES_KEPT * halfLife), t);
  const weights = fadingWeights(length, halfLife);
  for (const [pair, series] of entriesOf(measures)) {
    const { i, j } = pairAt(pair);
    let [total, weight] = [SLOW_SHARE * fallback[i][j], SLOW_SHARE];
    for (let n = 0; n < length; n++) {
      const rho = series[t - length + n];
      if (Number.isNaN(rho)) continue;
      total += weights[n] * rho;
      weight += weights[n];
    }
    average[i][j] = average[j][i] = total / weight;
  }
  // Pairs measured on different days need not fit together.
  while (!inWorkspace(() => choleskyOf(average)))
    average.forEach((row, i) => setWeightedSum(row, [0.8, 0.2], [row, fallback[i]], 0, size));
  return average;
}
