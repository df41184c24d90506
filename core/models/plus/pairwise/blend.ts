import { covarianceOf } from '../../mrsv/forecast/future.ts';
import type { Model } from '../../mrsv/model.ts';
import type { Observations } from '../../../forecast/observations.ts';
import { indicesTo } from '../../../numerics/lists.ts';
import { inWorkspace } from '../../../numerics/workspace.ts';
import type { Task } from '../../../tasks.ts';
import { trainingWindowOf } from './averages.ts';
import { blendCorrelations } from './correlations.ts';
import { degreesOf } from '../../wide/tails.ts';
import { blendVariances } from './variances.ts';

export interface Blend {
  /** Tomorrow's, in percent squared. */
  covariance: number[][];
  /** Of a Student law for the equal-weight portfolio's past errors. */
  degrees: number;
}

function blendOf(model: Model, data: Observations): Blend {
  const { assets, pairs } = model;
  const training = trainingWindowOf(data.days);
  const variances = blendVariances(data, training);
  const shocks = data.y.map((returns, asset) =>
    returns.map((value, t) => value / Math.sqrt(variances[asset][t])),
  );
  const { scale, rho } = blendCorrelations(model, data, shocks, training);
  const momentsOn = (t: number) => [
    ...variances.map((variance) => scale * variance[t]),
    ...pairs.map(({ i, j }, pair) => scale * rho[pair][t] * Math.sqrt(variances[i][t] * variances[j][t])),
  ];

  const errors = indicesTo(training.to)
    .slice(training.from)
    .flatMap((t) => {
      const variance = momentsOn(t).reduce(
        (total, moment, n) => total + (n < assets ? moment : 2 * moment),
        0,
      );
      const value = data.y.reduce((total, returns) => total + returns[t], 0) / Math.sqrt(variance);
      return Number.isNaN(value) ? [] : [{ value, weight: training.weights[t] }];
    });
  return {
    covariance: covarianceOf(model, momentsOn(data.days), new Float64Array(assets)),
    degrees: degreesOf(errors),
  };
}

/** A mix of moving averages, with its weights and its scale learned from its own past errors. */
export const blendTask: Task<{ model: Model; data: Observations }, Blend> = {
  name: 'plus blend',
  run: ({ model, data }) => inWorkspace(() => blendOf(model, data)),
};
