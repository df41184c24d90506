import type { Reporter, RunningMoments } from '../../../mcmc/recorder.ts';
import { addDraw, emptyTallies } from '../../../mcmc/tally.ts';
import { emptyPathTallies, type PathMoments, tallyPaths, type Target } from '../../sv/outlook.ts';
import type { Model } from '../model.ts';
import { reportedOf } from '../reported.ts';
import type { Position } from '../sampler/position.ts';
import { type Endpoint, endpointOf, futureDays, shockMoments, summedDrift } from './future.ts';

/** Days beyond the horizon are only charted, and all of them cost as much as a sweep of the last days. */
const DRAWS_PER_FAR_DRAW = 3;

/** A tally for each day ahead, but one for `horizonDrift`: the variance of the mean, summed over the horizon. */
export type Moments = RunningMoments<
  keyof PathMoments['tallies'] | 'h' | 'g' | 'm' | 'shocks' | 'drift' | 'horizonDrift',
  Endpoint
>;

export function reporterOf(target: Target<Model>, position: Position): Reporter<Moments> {
  const { model, horizon, daysAhead } = target;
  const [assets, pairs] = [model.assets, model.pairs.length];
  const reported = reportedOf(model, target.assets, position.measured);
  const tallies = {
    ...emptyPathTallies(target),
    h: emptyTallies(daysAhead, assets),
    g: emptyTallies(daysAhead, pairs),
    m: emptyTallies(daysAhead, assets),
    shocks: emptyTallies(daysAhead, assets + pairs),
    drift: emptyTallies(daysAhead, assets),
    horizonDrift: emptyTallies(1, assets),
  };
  const moments = { tallies, endpoints: [] };
  return {
    moments,
    assets,
    parameters: () => reported.flatMap(({ read }) => read(position.state.parameters)),
    tallyPaths() {
      const { parameters, h, g } = position.state;
      tallyPaths(moments, [...h, ...g], [...parameters.x.bias, ...parameters.w.bias]);
    },
    tallyForecast(draw) {
      const endpoint = endpointOf(position);
      const days = futureDays(model, endpoint, draw % DRAWS_PER_FAR_DRAW === 0 ? daysAhead : horizon);
      const shocks = days.map((day) => shockMoments(model, day));
      days.forEach(({ h, g, m }, ahead) => {
        const hVariance = h.covariance.map((row, a) => row[a]);
        addDraw(tallies.h[ahead], h.mean, hVariance);
        addDraw(tallies.g[ahead], g.mean, g.variance);
        addDraw(tallies.m[ahead], m.mean);
        addDraw(tallies.drift[ahead], m.variance);
        addDraw(tallies.shocks[ahead], shocks[ahead]);
      });
      addDraw(tallies.horizonDrift[0], summedDrift(endpoint.parameters.m, horizon));
      return shocks[0].slice(0, assets);
    },
    endpoint: () => structuredClone(endpointOf(position)),
  };
}
