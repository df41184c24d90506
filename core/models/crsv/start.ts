import type { Observations } from '../../forecast/observations.ts';
import type { State } from '../sv/state.ts';
import { imposeReturns } from '../sv/missing-returns.ts';
import { knownMean } from '../../numerics/lists.ts';
import type { Random } from '../../numerics/random.ts';

const SMOOTHING = 0.2;

/** Keeps a measure that never varies from starting a variance at zero. */
const LEAST_SPREAD = 1e-6;

/** Smoothed measures, and laws scattered about their moments so that chains start apart. */
function startsOf(measures: Float64Array[], random: Random) {
  const scatter = () => Math.exp(0.4 * random.normal());
  const level = measures.map(knownMean);
  const spread = measures.map(
    (measure, n) => LEAST_SPREAD + knownMean(measure.map((value) => (value - level[n]) ** 2)),
  );
  const persistence = measures.map(() => Math.tanh(2 + 0.3 * random.normal()));
  const variance = spread.map((total, n) => 0.4 * total * (1 - persistence[n] ** 2) * scatter());
  const paths = measures.map((measure, n) => {
    let smooth = level[n];
    return measure.map((value) => (smooth += Number.isNaN(value) ? 0 : SMOOTHING * (value - smooth)));
  });
  const measurement = { bias: level.map(() => 0), variance: spread.map((total) => 0.5 * total * scatter()) };
  return { laws: { level, persistence, variance }, measurement, paths };
}

export function coldState(data: Observations, random: Random): State {
  const [h, g] = [data.x, data.w].map((measures) => startsOf(measures, random));
  const { level: mu, persistence: phi, variance } = h.laws;
  const [m, y] = [0, 1].map(() => mu.map(() => new Float64Array(data.days)));
  imposeReturns(y, data);
  const parameters = {
    mu,
    phi,
    psi: variance.map((step, a) => mu.map((_, b) => (a === b ? step : 0))),
    lambda: mu.map(() => mu.map(() => 0)),
    x: h.measurement,
    w: g.measurement,
    m: { level: mu.map(() => 0), persistence: mu.map(() => 1), variance: mu.map(() => 1e-5) },
    g: g.laws,
  };
  return { parameters, h: h.paths, g: g.paths, m, y };
}
