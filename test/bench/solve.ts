import { optimise } from '../../core/portfolio/optimise/optimise.ts';
import { marketOf } from '../portfolio/optimise/problems.ts';
import { report } from './context.ts';

const PROBLEMS = 21;
const OBJECTIVES = [
  { kind: 'minimum-variance' },
  { kind: 'target-return', targetReturn: 0.04 },
  { kind: 'target-volatility', targetVolatility: 12 },
  { kind: 'equal-risk' },
];

const everyKind = (size) => ({
  minWeight: -1 / size,
  maxWeight: 3 / size,
  groupBounds: [{ group: 'Odd', max: 0.45 }],
  maxGross: 1.2,
  maxTurnover: 0.6,
  costBps: 5,
});

async function time(problem) {
  const started = performance.now();
  await optimise(problem);
  return performance.now() - started;
}

export default async function solve(native) {
  const median = async (label, size, changes) => {
    const times = [];
    for (let seed = 1; seed <= PROBLEMS; seed++) {
      const problem = { ...marketOf(size, seed), ...changes };
      // The best of three, so that the slowest is a hard problem and not a busy machine.
      times.push(Math.min(await time(problem), await time(problem), await time(problem)));
    }
    times.sort((a, b) => a - b);
    report(label, times[PROBLEMS >> 1], native, `slowest ${(times.at(-1) / native).toFixed(2)}`);
  };
  const longOnly = { constraints: { longOnly: true, maxWeight: 0.1 } };
  report('first solve, loading highs', await time({ ...marketOf(40, 0), ...longOnly }), native);
  await median('40, closed form', 40, {});
  await median('40, long only and capped', 40, longOnly);
  for (const size of [40, 100]) {
    for (const objective of OBJECTIVES)
      await median(`${size}, all limits, ${objective.kind}`, size, {
        objective,
        constraints: everyKind(size),
      });
  }
}
