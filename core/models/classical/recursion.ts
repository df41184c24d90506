import { type DailyMatrices, dailyMatrices, eachEntry, symmetricOf } from '../../numerics/daily-matrices.ts';
import type { Objective } from '../../numerics/minimise.ts';
import type { Loss } from './losses.ts';

/** X_{t+1} = (1 − a − b)·target + a·news_t + b·X_t, from X_1 = target. Its weights are [a, b]. */
export interface Recursion {
  news: DailyMatrices;
  target: number[][];
}

/** Writes X into `path`, and returns that of the day after. */
export function runRecursion(path: DailyMatrices, { news, target }: Recursion, [a, b]: number[]): number[][] {
  return symmetricOf(target.length, (i, j) => {
    const [out, arrivals, level] = [path[i][j], news[i][j], target[i][j]];
    const constant = (1 - a - b) * level;
    let x = level;
    for (let t = 0; t < arrivals.length; t++) {
      out[t] = x;
      x = constant + a * arrivals[t] + b * x;
    }
    return x;
  });
}

/** One step from X, with the news replaced by its expectation. */
export function expectedNext(
  x: number[][],
  news: number[][],
  target: number[][],
  [a, b]: number[],
): number[][] {
  return symmetricOf(x.length, (i, j) => (1 - a - b) * target[i][j] + a * news[i][j] + b * x[i][j]);
}

/** The loss as a function of the weights. It uses `path` as scratch space. */
export function recursionObjective(path: DailyMatrices, recursion: Recursion, loss: Loss): Objective {
  const { news, target } = recursion;
  return ([a, b]) => {
    runRecursion(path, recursion, [a, b]);
    const value = loss(path);
    const gradient = [0, 0];
    // X − target = a·F with F_{t+1} = news_t − target + b·F_t, so ∂X/∂a = F and ∂X/∂b = a·∂F/∂b.
    eachEntry(target.length, (i, j) => {
      const [slope, arrivals, level] = [path[i][j], news[i][j], target[i][j]];
      let [f, fByB, byA, byB] = [0, 0, 0, 0];
      for (let t = 0; t < arrivals.length; t++) {
        byA += slope[t] * f;
        byB += slope[t] * fByB;
        fByB = f + b * fByB;
        f = arrivals[t] - level + b * f;
      }
      gradient[0] += byA;
      gradient[1] += a * byB;
    });
    return { value, gradient };
  };
}

export function emptyPath({ news }: Recursion): DailyMatrices {
  return dailyMatrices(news.length, news[0][0].length);
}
