import { determinant, Matrix } from 'ml-matrix';
import { correlationMatrix } from '../../core/models/mrsv/plain.ts';
import { returnShocks } from './mrsv/reference.ts';
import { Position } from '../../core/models/mrsv/sampler/position.ts';
import { Sampler } from '../../core/models/mrsv/sampler/sampler.ts';
import { Proposals } from '../../core/mcmc/proposals.ts';
import { drawObservations } from '../../scripts/simulation/simulate.ts';
import { redrawReturns } from './mrsv/draws.ts';
import { Random } from '../../core/numerics/random.ts';
import { inWorkspace } from '../../core/numerics/workspace.ts';
import { geweke } from './geweke.ts';
import { meanOf } from './laws.ts';
import { DAYS, drawJoint } from './small-models.ts';

/** Fixed, and short enough that single days, inner blocks and pass borders all occur within a few days. */
function shortBlocks({ assets, pairs }) {
  const lengths = (count, from) => Array.from({ length: count }, (_, n) => Math.log(from + (n % 3)));
  return {
    logSizes: { gPass: [Math.log(5)], gBlock: lengths(pairs.length, 1), hBlock: lengths(assets + 1, 2) },
    tilts: pairs.map((_, pair) => pair - 1),
    typicalCorrelation: Matrix.eye(assets).mul(0.8).add(0.2).to2DArray(),
  };
}

/** Two moments of every parameter and of the paths' ends, and how well the paths fit the parameters and data. */
function statisticsOf(model, { state, data }) {
  const { mu, phi, psi, lambda, x, w, m, g } = state.parameters;
  const days = [...Array(DAYS).keys()];
  const steps = days.slice(0, -1);
  const z = days.map((t) => returnShocks(model, state, t).to1DArray());
  const shock = (a, t) =>
    state.h[a][t + 1] -
    mu[a] -
    phi[a] * (state.h[a][t] - mu[a]) -
    lambda[a].reduce((sum, l, k) => sum + l * z[t][k], 0);
  const logMeanSquare = (values) => Math.log(meanOf(values.map((value) => value * value)));
  const misfit = (measures, paths, { bias, variance }) =>
    paths.map((path, n) => {
      const errors = days.map((t) => (measures[n][t] - bias[n] - path[t]) / Math.sqrt(variance[n]));
      return errors.every(Number.isNaN) ? 0 : logMeanSquare(errors.filter((error) => !Number.isNaN(error)));
    });
  const roughness = (paths, { level, persistence, variance }) =>
    paths.map((path, n) =>
      variance[n] === 0
        ? 0
        : logMeanSquare(steps.map((t) => path[t + 1] - level[n] - persistence[n] * (path[t] - level[n]))) -
          Math.log(variance[n]),
    );
  const logs = (values) => values.map((value) => (value > 0 ? Math.log(value) : 0));
  const ends = (paths) => paths.flatMap((path) => [path[0], path[DAYS - 1]]);
  const families = {
    mu,
    phi,
    lambda: lambda.flat(),
    psi: psi.flatMap((row, a) => [Math.log(row[a]), ...row.slice(0, a).map(Math.tanh)]),
    bias: [...x.bias, ...w.bias],
    variances: logs([...x.variance, ...w.variance, ...m.variance, ...g.variance]),
    laws: [...m.level, ...m.persistence, ...g.level, ...g.persistence],
    ends: ends([...state.h, ...state.g, ...state.m]),
    logDeterminant: [Math.log(determinant(correlationMatrix(model, state.g, DAYS - 1)))],
    zSize: mu.map((_, a) => logMeanSquare(z.map((day) => day[a]))),
    daySize: z.map(logMeanSquare),
    shockSize: mu.map((_, a) => logMeanSquare(steps.map((t) => shock(a, t))) - Math.log(psi[a][a])),
    shockWithZ: mu.map((_, a) => meanOf(steps.map((t) => shock(a, t) * z[t][0]))),
    misfit: [...misfit(data.x, state.h, x), ...misfit(data.w, state.g, w)],
    roughness: [...roughness(state.g, g), ...roughness(state.m, m)],
  };
  const row = {};
  for (const [name, values] of Object.entries(families)) {
    values.forEach((value, n) => {
      row[`${name}[${n}]`] = value;
      row[`|${name}[${n}]|`] = Math.abs(value);
    });
  }
  return row;
}

/** The worst statistic of a Geweke test of any sampler of the model. */
export function sweepGeweke(entry, random, sample, chains = undefined) {
  const { model, hide } = entry;
  return geweke({
    chains,
    drawJoint: () => drawJoint(entry, random),
    sample,
    redrawData(point) {
      const state = redrawReturns(model, point.state, random);
      return { state, data: hide(drawObservations(state, random)) };
    },
    statistics: (point) => statisticsOf(model, point),
  });
}

/** The worst statistic of a Geweke test of whole sweeps, each followed by one of the last days. */
export function mrsvGeweke(entry, seed, chains = undefined) {
  const { model } = entry;
  const random = new Random(seed);
  const proposals = new Proposals(random, shortBlocks(model));
  const sample = ({ state, data }, step) =>
    inWorkspace(() => {
      const position = new Position(model, data, state);
      const sampler = new Sampler(position, proposals);
      sampler.sweep(step);
      sampler.sweepRecent(3);
      return { state: position.saveState(), data };
    });
  return sweepGeweke(entry, random, sample, chains);
}
