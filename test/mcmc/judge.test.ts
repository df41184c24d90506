import { expect, it } from 'vitest';
import { shouldGoOn } from '../../core/mcmc/effort.ts';
import { judge } from '../../core/mcmc/judge.ts';
import { drawCount } from '../../core/mcmc/trace.ts';
import { Random } from '../../core/numerics/random.ts';
import { inlineRunner } from '../../core/tasks.ts';
import { drawMany } from '../support/laws.ts';

const traceOf = (values) => ({ width: 1, values: Float32Array.from(values) });

/** Four chains of 300 draws of one parameter, around `centre(draw)`. */
function judged({ centre = (_draw) => 0, fresh = 4, ess = 50 }) {
  const random = new Random(1);
  const chains = drawMany(4, () => ({
    parameters: traceOf(drawMany(300, (_, draw) => centre(draw) + random.normal())),
    variances: traceOf(drawMany(80, () => 1 + 0.01 * random.normal())),
  }));
  const evidence = { families: [{ family: 'mu', names: ['A'] }], stride: 2, chains };
  return judge(evidence, fresh, { rhat: 1.1, ess }, { runner: inlineRunner });
}

const outcomeOf = ({ verdict, judged, kept }) => [
  verdict.settled,
  ...[judged, kept].map(([chain]) => drawCount(chain.parameters)),
];

it.each([
  ['the latest half, as a rule', {}, [true, 150, 300]],
  ['all, when the half is too few', { ess: 800 }, [true, 300, 300]],
  ['all, when nothing is enough', { ess: 5000 }, [false, 300, 300]],
  [
    'every fresh draw of a cold fit',
    { fresh: 300, centre: (draw) => 3 * Number(draw >= 100) },
    [false, 300, 300],
  ],
])('judges %s', async (_, given, expected) => {
  expect(outcomeOf(await judged(given))).toEqual(expected);
});

it('forgets the draws from before the posterior moved', async () => {
  const result = await judged({ centre: (draw) => 3 * Number(draw >= 230) });
  expect(outcomeOf(result)).toEqual([true, 60, 60]);
  expect(Math.abs(result.parameters.mu[0].mean - 3)).toBeLessThan(0.25);
});

it.each([
  ['goes on while fresh draws alone would do', { centre: (draw) => 4 * Number(draw >= 244) }, true],
  ['gives up on a parameter that only creeps', { centre: (draw) => draw }, false],
])('a refresh %s', async (_, given, expected) => {
  const effort = { cap: 600, stride: 2, standard: { rhat: 1.1, ess: 100 } };
  const judgement = await judged({ ...given, ess: 500 });
  expect(shouldGoOn(effort, judgement, 104, 600)).toBe(expected);
});

it('goes on for the sake of its fresh draws, however many of them there already are', async () => {
  const effort = { cap: 1600, stride: 2, standard: { rhat: 1.1, ess: 1000 } };
  const judgement = await judged({ centre: (draw) => 4 * Number(draw >= 130), fresh: 170, ess: 1000 });
  expect(shouldGoOn(effort, judgement, 340, 260)).toBe(true);
});
