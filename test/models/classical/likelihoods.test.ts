import { expect, it } from 'vitest';
import { garchLoss } from '../../../core/models/classical/garch.ts';
import { correlationLoss, gaussianLoss, wishartLoss } from '../../../core/models/classical/losses.ts';
import { realizedOf } from '../../../core/models/classical/realized.ts';
import { emptyPath, recursionObjective } from '../../../core/models/classical/recursion.ts';
import { shocksOf } from '../../../core/models/classical/shocks.ts';
import { simulateHeavy } from './simulate.ts';

const { panel } = simulateHeavy(4, 101, 5);
panel.returns[1].fill(NaN, 40, 44);
panel.realizedVariance[0][60] = NaN;
const shocks = shocksOf(panel.returns, panel.assets);
const realized = realizedOf(panel, panel.dates, shocks.target);
const recursion = { news: realized.matrices, target: shocks.target };
const objectiveOf = (loss) => recursionObjective(emptyPath(recursion), recursion, loss);

it.each([
  ['Gaussian', objectiveOf(gaussianLoss(shocks)), [0.2, 0.7]],
  ['correlation', objectiveOf(correlationLoss(shocks)), [0.2, 0.7]],
  ['Wishart', objectiveOf(wishartLoss(realized)), [0.2, 0.7]],
  ['GARCH', (point) => garchLoss(panel.returns[1], point, new Float64Array(102)), [0.1, 0.8, 0.2, 0.1]],
])('the %s gradient is the slope of its loss, with days missing', (_, objective, point) => {
  const moved = (k, step) => objective(point.map((value, n) => (n === k ? value + step : value))).value;
  objective(point).gradient.forEach((slope, k) =>
    expect(slope).toBeCloseTo((moved(k, 1e-6) - moved(k, -1e-6)) / 2e-6, 4),
  );
});

it('fills a missing product by regression on the assets that are known', () => {
  const series = panel.returns.slice(2).map((each) => each.slice());
  series[1][0] = NaN;
  const [x, y] = series.map((each) => [...each.subarray(1)]);
  const moment = (a, b) => a.reduce((total, value, t) => total + value * b[t], 0) / a.length;
  const [known, slope] = [series[0][0], moment(x, y) / moment(x, x)];
  const [[, cross], [, square]] = shocksOf(series, ['X', 'Y']).products;
  expect(cross[0]).toBeCloseTo(slope * known ** 2, 10);
  expect(square[0]).toBeCloseTo((slope * known) ** 2 + moment(y, y) - slope * moment(x, y), 10);
});
