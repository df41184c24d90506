import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { UnsuitedError } from '../../errors.ts';
import { everyPair, type Panel } from '../../market/panel.ts';
import {
  type DailyMatrices,
  dailyMatrices,
  eachEntry,
  invertDaily,
  symmetricOf,
  transformDaily,
} from '../../numerics/daily-matrices.ts';
import { pairIndex } from '../../numerics/pairs.ts';
import { dot, newSeries, type Series, sumOfDays } from '../../numerics/series.ts';
import { inWorkspace } from '../../numerics/workspace.ts';

const FEWEST_DAYS = 40;
const LEAST_SHARE = 0.75;
const MOST_DAYS_BEHIND = 5;
const LEAST_PIVOT = 1e-10;
const LEAST_VARIANCE = 1e-12;
/** The weight of the newest matrix in the moving average that stands in for a bad day. */
const BRIDGE_WEIGHT = 0.3;

const NEED = 'This model needs whole, positive-definite realized covariance matrices';
const CURE =
  'Import intraday prices for every asset, with more prices a day than there are assets, or choose another model.';

export interface Realized {
  /** 1 on the days with a whole positive-definite matrix, else 0. A likelihood counts those days alone. */
  whole: Series;
  /** On the scale of close-to-close returns. The other days are bridged. */
  matrices: DailyMatrices;
  warnings: string[];
}

function wholeDaysOf(panel: Panel, days: number): Series {
  const size = panel.assets.length;
  const [whole, pairs] = [newSeries(days), everyPair(panel)];
  inWorkspace(() => {
    const correlations = dailyMatrices(size, days);
    eachEntry(size, (i, j) => {
      if (i > j) correlations[i][j].set(pairs[pairIndex(i, j)].subarray(-days));
      else correlations[i][i].set(panel.realizedVariance[i].slice(-days).map((v) => +(v > LEAST_VARIANCE)));
    });
    whole.set(invertDaily(correlations, LEAST_PIVOT).map((value) => +Number.isFinite(value)));
  });
  return whole;
}

/** Refuses what is too little to fit, and warns of the rest. */
function judge(whole: Series, dates: string[]): string[] {
  const days = dates.length;
  const [count, first, last] = [sumOfDays(whole, 0, days), whole.indexOf(1), whole.lastIndexOf(1)];
  if (count === 0) throw new UnsuitedError(`${NEED}, and the window has none. ${CURE}`);
  const needed = Math.max(FEWEST_DAYS, Math.ceil(LEAST_SHARE * (days - first)));
  if (count < needed) {
    throw new UnsuitedError(
      `${NEED} on ${needed} days from ${dates[first]}, and there are ${count}. ${CURE}`,
    );
  }
  if (days - 1 - last > MOST_DAYS_BEHIND) {
    throw new UnsuitedError(`${NEED} up to the last days, and there are none after ${dates[last]}. ${CURE}`);
  }
  if (count === days) return [];
  return [
    `The realized matrix is incomplete or not positive definite on ${days - count} of ${days} days, ` +
      `last on ${dates[whole.lastIndexOf(0)]}. A moving average of the days before stands in for it.`,
  ];
}

/** How many of the last `days` come before the first whole matrix. Zero if there is none. */
export function daysBeforeRealized(panel: Panel, days: number): number {
  return Math.max(wholeDaysOf(panel, days).indexOf(1), 0);
}

function symmetricPower(matrix: number[][], power: number): Matrix {
  const eigen = new EigenvalueDecomposition(new Matrix(matrix), { assumeSymmetric: true });
  const vectors = eigen.eigenvectorMatrix;
  const scales = eigen.realEigenvalues.map((value) => value ** power);
  return vectors.clone().mulRowVector(scales).mmul(vectors.transpose());
}

/** The window's realized matrices V, rotated to A·V·A' with A = target^½·mean(V)^−½, whose mean is `target`. */
export function realizedOf(panel: Panel, dates: string[], target: number[][]): Realized {
  const [size, days] = [panel.assets.length, dates.length];
  const whole = wholeDaysOf(panel, days);
  const warnings = judge(whole, dates);
  const count = sumOfDays(whole, 0, days);
  const volatility = panel.realizedVariance.map((series) => series.slice(-days).map(Math.sqrt));
  const [matrices, pairs] = [dailyMatrices(size, days), everyPair(panel)];
  inWorkspace(() => {
    const raw = dailyMatrices(size, days);
    const mean = symmetricOf(size, (i, j) => {
      const [entry, one, other] = [raw[i][j], volatility[i], volatility[j]];
      const correlation = i > j ? pairs[pairIndex(i, j)].subarray(-days) : whole;
      for (let t = 0; t < days; t++) if (whole[t]) entry[t] = one[t] * other[t] * correlation[t];
      const average = dot(entry, whole, 0, days) / count;
      let moving = average;
      for (let t = 0; t < days; t++) {
        if (whole[t]) moving += BRIDGE_WEIGHT * (entry[t] - moving);
        else entry[t] = moving;
      }
      return average;
    });
    transformDaily(matrices, symmetricPower(target, 0.5).mmul(symmetricPower(mean, -0.5)).to2DArray(), raw);
  });
  return { whole, matrices, warnings };
}
