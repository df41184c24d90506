import { expect, it } from 'vitest';
import { summarise } from '../../../core/mcmc/diagnostics/summary.ts';
import { deviationsOf, meansOf } from '../../../core/mcmc/tally.ts';
import { columnOf } from '../../../core/mcmc/trace.ts';
import { chainTask } from '../../../core/models/factor/chains.ts';
import { parametersOf } from '../../../core/models/factor/reported.ts';
import { Random } from '../../../core/numerics/random.ts';
import { meanOf } from '../../support/laws.ts';
import { drawData, drawLatent, logVariance } from './plain.ts';

/** Each lies well away from its prior mean. */
const TRUTH = {
  phi: 3,
  ownLasting: Math.log(0.12),
  ownPassing: Math.log(0.4),
  bookLasting: Math.log(0.14),
  bookPassing: Math.log(0.3),
  bookDay: Math.log(0.35),
  lastingLeverage: -0.1,
  passingLeverage: -0.2,
};

function simulate(assets, days, has) {
  const random = new Random(7);
  const market = Float64Array.from({ length: days }, () => random.normal());
  return drawData(drawLatent(TRUTH, assets, market, random), market, random, has);
}

const run = (target, from, plan) =>
  chainTask.run(
    {
      target,
      from,
      plan: { recentSweeps: 0, ...plan },
      recording: { stride: 1, pathStride: 2, endpointStride: 10 },
    },
    { progress() {} },
  );

it.each([
  ['measures for two assets in three', (series, asset) => series === 'y' || asset % 3 > 0],
  ['returns alone', (series) => series === 'y'],
])('recovers known parameters and paths from %s', (_, has) => {
  const point = simulate(31, 500, has);
  const { traces, moments } = run(
    point.target,
    { random: new Random(8).save() },
    { burnIn: 150, draws: 500 },
  );
  const of = (read) => Float64Array.from(point.assets, read);
  const truth = parametersOf(
    TRUTH,
    { mu: of(({ mu }) => mu), xi: of(({ xi }) => xi), measurePrecision: of(({ noise }) => 1 / noise) },
    point.assets.map((_, i) => Number(has('x', i))),
  );
  const summaries = truth.map((_, n) => summarise('', [columnOf(traces.parameters, n)]));
  const scores = summaries.map(({ mean, sd }, n) => (mean - truth[n]) / sd);
  expect(Math.max(...scores.map(Math.abs))).toBeLessThan(3.5);
  // The data, not the prior, has found the size of the own lasting shocks and the leverage.
  expect([summaries.at(-7).sd, summaries.at(-2).sd].every((sd) => sd < 0.025)).toBe(true);

  const covered = moments.tallies.paths.flatMap((tally, i) => {
    const deviations = deviationsOf(tally);
    return [...meansOf(tally)].map(
      (mean, t) => Math.abs(mean - logVariance(point, point.assets[i], t)) < 1.96 * deviations[t],
    );
  });
  expect(meanOf(covered)).toBeGreaterThan(0.93);
  expect(meanOf(covered)).toBeLessThan(0.97);
});

it('goes on from a stored chain exactly as an unbroken one does', () => {
  const { target } = simulate(3, 80);
  const start = { random: new Random(9).save() };
  const first = run(target, start, { burnIn: 30, draws: 10 }).snapshot;
  const [resumed, unbroken] = [
    run(target, first, { burnIn: 0, draws: 10 }),
    run(target, start, { burnIn: 30, draws: 20 }),
  ];
  expect(resumed.snapshot.random).toEqual(unbroken.snapshot.random);
  expect(resumed.snapshot.state.shared.phi).toBeCloseTo(unbroken.snapshot.state.shared.phi, 10);
  expect(resumed.snapshot.state.book.lasting[79]).toBeCloseTo(unbroken.snapshot.state.book.lasting[79], 8);
});
