import { correlationOf } from '../../core/numerics/fisher.ts';
import { reportedOf } from '../../core/models/mrsv/reported.ts';
import { priorsSchema } from '../../core/forecast/priors.ts';
import { simulate } from '../../scripts/simulation/simulate.ts';
import { Random } from '../../core/numerics/random.ts';
import { forecastWith } from '../support/forecasting.ts';
import { drawMany, meanOf } from '../support/laws.ts';
import { modelVariant } from '../support/model-variant.ts';
import { percent, publish, table } from './pages.ts';

const SETS = 60;
const DAYS = 750;
const assets = ['A', 'B', 'C'];
const model = modelVariant(assets.length, priorsSchema.parse({}));
const walks = (deviations) => ({
  level: [0, 0, 0],
  persistence: [1, 1, 1],
  variance: deviations.map((sd) => sd * sd),
});
const truth = {
  mu: [1.1, 0.6, 0.2],
  phi: [0.92, 0.89, 0.9],
  psi: [
    [0.16, 0.11, 0.09],
    [0.11, 0.14, 0.08],
    [0.09, 0.08, 0.11],
  ],
  lambda: [[-0.06], [-0.05], [-0.04]],
  x: { bias: [-0.45, -0.4, -0.3], variance: [0.08, 0.09, 0.1] },
  w: { bias: [-0.3, -0.2, -0.1], variance: [0.11, 0.1, 0.11] },
  m: walks([0.004, 0.008, 0.015]),
  g: walks([0.03, 0.025, 0.02]),
};

function simulatedPanel(seed) {
  const start = { g: [0.9, 0.7, 0.6], m: [0, 0, 0] };
  const { y, x, w } = simulate(model, truth, DAYS, new Random(seed), start).observations;
  return {
    assets,
    dates: drawMany(DAYS, (_, t) => new Date(Date.UTC(2020, 0, 1 + t)).toISOString().slice(0, 10)),
    returns: y,
    realizedVariance: x.map((series) => series.map(Math.exp)),
    realizedCorrelation: w.map((series) => series.map(correlationOf)),
  };
}

/** How often 95% intervals hold the parameters that the data was simulated from. */
export default async function coverage({ runner }) {
  const families = reportedOf(model, assets, { x: [true, true, true], w: [true, true, true] });
  const hits = families.map(() => []);
  for (let seed = 1; seed <= SETS; seed++) {
    const choices = { model: 'mrsv-l1-s', chains: 2, draws: 600, seed };
    const { parameters } = (await forecastWith(simulatedPanel(seed), choices, { runner })).detail;
    families.forEach(({ family, read }, n) => {
      const values = read(truth);
      hits[n].push(
        ...parameters[family].map(({ lower, upper }, k) => Number(lower < values[k] && values[k] < upper)),
      );
    });
  }
  const row = (name, list) => [name, list.length, percent(meanOf(list))];
  const rows = [...families.map(({ family }, n) => row(`\`${family}\``, hits[n])), row('All', hits.flat())];
  await publish(
    'methods/technical/validation.md',
    'coverage',
    table(['Parameter', 'Intervals', 'Covering the truth'], rows),
  );
  const overall = meanOf(hits.flat());
  if (overall < 0.9 || overall > 0.99)
    throw new Error(`Coverage is ${percent(overall)}, outside 90% to 99%.`);
}
