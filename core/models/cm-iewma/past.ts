import type { CompletedWindow } from '../classical/completed.ts';
import type { Past } from '../classical/outlook.ts';
import { decayOf, EXPERTS, filterVolatility, standardised } from './expert.ts';

/** The experts' own paths, averaged with today's weights. The true mix would take five factorisations for every day. */
export function pastOf(window: CompletedWindow, weights: number[]): Past {
  const days = window.dates.length;
  const volatilitiesOf = (i: number) =>
    EXPERTS.map((expert) => {
      const path = new Float64Array(days);
      filterVolatility(path, expert, window, i);
      return path;
    });
  const averaged = (paths: Float64Array[]) => {
    const value = new Float64Array(days);
    paths.forEach((path, k) => {
      for (let t = 0; t < days; t++) value[t] += weights[k] * path[t];
    });
    return { value };
  };

  const kept: { shocks: Float64Array; squares: Float64Array }[][] = [];
  const shocksOf = (i: number) =>
    (kept[i] ??= volatilitiesOf(i).map((path) => {
      const shocks = path.map((volatility, t) => standardised(window.returns[i][t], volatility));
      const hidden = path.map((volatility, t) => standardised(Math.sqrt(window.unknown[i][t]), volatility));
      return { shocks, squares: shocks.map((shock, t) => shock ** 2 + hidden[t] ** 2) };
    }));
  const correlationsOf = (i: number, j: number) =>
    EXPERTS.map(({ correlation }, k) => {
      const [a, b, decay] = [shocksOf(i)[k], shocksOf(j)[k], decayOf(correlation)];
      const path = new Float64Array(days);
      // One day of unrelated returns comes first, or the path would begin at ±1.
      for (let t = 0, cross = 0, one = 1, other = 1; t < days; t++) {
        path[t] = cross / Math.sqrt(one * other);
        cross = decay * cross + a.shocks[t] * b.shocks[t];
        one = decay * one + a.squares[t];
        other = decay * other + b.squares[t];
      }
      return path;
    });
  return {
    volatility: (i) => averaged(volatilitiesOf(i)),
    correlation: (i, j) => averaged(correlationsOf(i, j)),
  };
}
