import { afterEach, expect, test } from 'vitest';
import { MeasuredLaws } from '../../../core/models/crsv/measured-laws.ts';
import { Position } from '../../../core/models/crsv/position.ts';
import { Sampler } from '../../../core/models/crsv/sampler.ts';
import { VariancePath } from '../../../core/models/crsv/variance-path.ts';
import { priorsSchema } from '../../../core/forecast/priors.ts';
import { Proposals } from '../../../core/mcmc/proposals.ts';
import { pairIndex } from '../../../core/numerics/pairs.ts';
import { Random } from '../../../core/numerics/random.ts';
import { inWorkspace } from '../../../core/numerics/workspace.ts';
import { geweke, GEWEKE_LIMIT } from '../../support/geweke.ts';
import { drawMany, meanOf } from '../../support/laws.ts';
import { diagonalOf, drawMeasures, redrawReturns, simulateState } from './plain.ts';

const DAYS = 8;

const priors = priorsSchema.parse({
  mu: { mean: 0.3, variance: 0.2 },
  xi: { mean: -0.3, variance: 0.1 },
  delta: { mean: 0.1, variance: 0.1 },
  phi: { a: 10, b: 3 },
  psi: { extraDegrees: 11, scale: 3 },
  sigmaU: { n: 12, d: 4 },
  sigmaV: { n: 12, d: 2 },
  sigmaZeta: { n: 12, d: 1 },
  sigmaM: { n: 12, d: 1 },
  kappa: 3,
  correlationLevel: { mean: 0.5, variance: 0.2 },
  correlationPersistence: { a: 8, b: 3 },
});

function drawParameters(random) {
  const normal = ({ mean, variance }) => drawMany(3, () => mean + Math.sqrt(variance) * random.normal());
  const variance = ({ n, d }) => drawMany(3, () => d / (2 * random.gamma(n / 2)));
  const signed = ({ a, b }) => drawMany(3, () => 2 * random.beta(a, b) - 1);
  const [steps, rho] = [variance({ n: 12, d: 3 }), signed({ a: 1, b: 1 })];
  return {
    mu: normal(priors.mu),
    phi: signed(priors.phi),
    psi: diagonalOf(steps.map((step, a) => step * (1 - rho[a] ** 2))),
    lambda: diagonalOf(steps.map((step, a) => Math.sqrt(step) * rho[a])),
    x: { bias: normal(priors.xi), variance: variance(priors.sigmaU) },
    w: { bias: normal(priors.delta), variance: variance(priors.sigmaV) },
    m: { level: [0, 0, 0], persistence: [1, 1, 1], variance: variance(priors.sigmaM) },
    g: {
      level: normal(priors.correlationLevel),
      persistence: signed(priors.correlationPersistence),
      variance: variance(priors.sigmaZeta),
    },
  };
}

/** Day 2 has no measures, one return is unknown, and two are known only by their sum. */
function observe(state, random) {
  const { x, w } = drawMeasures(state, random);
  for (const measure of [...x, ...w]) measure[2] = NaN;
  const y = state.y.map((series) => series.slice());
  const gaps = [{ asset: 1, from: 3, to: 5, sum: y[1][3] + y[1][4] }];
  y[0][6] = y[1][3] = y[1][4] = NaN;
  return { state, data: { days: DAYS, y, x, w, gaps } };
}

/** The mean square of what leverage leaves of the steps of log d, which ties the shocks to the path. */
function innovationSize({ parameters: { mu, phi, psi, lambda }, h, g, m, y }, a) {
  const squares = drawMany(DAYS - 1, (_, t) => {
    let shock = y[a][t] - m[a][t];
    for (let j = 0; j < a; j++) shock -= g[pairIndex(a, j)][t] * (y[j][t] - m[j][t]);
    const step = h[a][t + 1] - mu[a] - phi[a] * (h[a][t] - mu[a]);
    return (step - lambda[a][a] * shock * Math.exp(-h[a][t] / 2)) ** 2 / psi[a][a];
  });
  return meanOf(squares);
}

function statistics({ state, data }) {
  const { parameters, h, g, m, y } = state;
  const { mu, phi, psi, lambda, x, w } = parameters;
  const entries = [0, 1, 2].flatMap((n) => {
    const values = {
      mu: mu[n],
      phi: phi[n],
      psi: Math.log(psi[n][n]),
      lambda: lambda[n][n],
      xi: x.bias[n],
      sigmaU: Math.log(x.variance[n]),
      delta: w.bias[n],
      sigmaV: Math.log(w.variance[n]),
      level: parameters.g.level[n],
      persistence: parameters.g.persistence[n],
      sigmaZeta: Math.log(parameters.g.variance[n]),
      sigmaM: Math.log(parameters.m.variance[n]),
      innovation: Math.log(innovationSize(state, n)),
      h: h[n][2],
      lastH: h[n][DAYS - 1],
      g: g[n][DAYS - 1],
      m: m[n][4],
      y: Math.tanh(y[n][3] - y[n][6]),
      hError: data.x[n][5] - h[n][5] - x.bias[n],
      gError: data.w[n][5] - g[n][5] - w.bias[n],
      shock: Math.tanh((y[n][6] - m[n][6]) * Math.exp(-h[n][6] / 2)),
      leverage: Math.tanh(lambda[n][n] * (y[n][4] - m[n][4]) * (h[n][5] - h[n][4])),
      slope: Math.tanh(g[n][1] * (y[n > 0 ? 2 : 1][1] - m[n > 0 ? 2 : 1][1]) * (y[n >> 1][1] - m[n >> 1][1])),
    };
    return Object.entries(values).flatMap(([name, value]) => [
      [`${name}${n}`, value],
      [`${name}${n} squared`, value * value],
    ]);
  });
  return Object.fromEntries(entries);
}

function worstOf() {
  const random = new Random(1);
  return geweke({
    chains: 200,
    steps: 15,
    statistics,
    drawJoint: () => observe(simulateState(drawParameters(random), DAYS, priors.kappa, random), random),
    redrawData: ({ state }) => observe({ ...state, y: redrawReturns(state, random) }, random),
    sample: ({ state, data }) =>
      inWorkspace(() => {
        const position = new Position(priors, data, state);
        const proposals = new Proposals(random);
        proposals.tuning.logSizes.hLength = [2, 3, 24].map(Math.log);
        const sampler = new Sampler(position, proposals);
        sampler.sweep();
        sampler.sweepRecent(3);
        return { state: position.saveState(), data };
      }),
  });
}

test('whole sweeps keep the joint distribution', { timeout: 600_000 }, () => {
  const { name, z } = worstOf();
  expect(z, name).toBeLessThan(GEWEKE_LIMIT);
});

const { shiftPrior } = MeasuredLaws.prototype;
const { logWeight } = VariancePath.prototype;

// Plain assignments, because a spy would keep every one of its calls.
const FAULTS = {
  'a level shift that ignores the priors': () => {
    MeasuredLaws.prototype.shiftPrior = () => ({ precision: 1, linear: 0 });
  },
  'blocks of log d accepted without the day before them': () => {
    VariancePath.prototype.logWeight = function (series, shock, h, from, to) {
      const border = from > 0 ? logWeight.call(this, series, shock, h, from, from) : 0;
      return logWeight.call(this, series, shock, h, from, to) - border;
    };
  },
};

afterEach(() => {
  MeasuredLaws.prototype.shiftPrior = shiftPrior;
  VariancePath.prototype.logWeight = logWeight;
});

test.each(Object.keys(FAULTS))('the test fails for %s', { timeout: 600_000 }, (fault) => {
  FAULTS[fault]();
  const { z } = worstOf();
  expect(z).toBeGreaterThan(GEWEKE_LIMIT);
  expect(z).toBeLessThan(Infinity);
});
