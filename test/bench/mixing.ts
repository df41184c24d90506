import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { summarise } from '../../core/mcmc/diagnostics/summary.ts';
import { benchFolder, paperDesk, shared } from './context.ts';
import { nativeChain, readNativeTrace } from './native.ts';

const [CHAINS, BURN_IN, DRAWS] = [2, 300, 2000];

const worstOf = (summaries) => Math.max(...summaries.map(({ inefficiency }) => inefficiency));

async function runNative() {
  const folder = benchFolder();
  const files = Array.from({ length: CHAINS }, (_, chain) => join(folder, `${chain}.trace`));
  const times = await Promise.all(
    files.map((file, n) =>
      nativeChain(`burn=${BURN_IN}`, `sweeps=${DRAWS}`, `seed=${n + 1}`, `trace=${file}`),
    ),
  );
  const traces = files.map(readNativeTrace);
  const summaries = traces[0].map((_, n) =>
    summarise(
      '',
      traces.map((trace) => trace[n]),
    ),
  );
  return { sweep: times.reduce((sum, time) => sum + time) / CHAINS, inefficiency: worstOf(summaries) };
}

/**
 * Effective samples per core-second of the slowest parameter in posterior.json. Both samplers run a chain on each
 * of two cores, and are judged by the same estimator. Ours is charged for its whole command.
 */
export default async function mixing(native, { hasNative }) {
  const reference = JSON.parse(readFileSync(join(shared, 'reference/posterior.json'), 'utf8')).parameters;
  const flags = Object.entries({
    model: 'mrsv-l1-s',
    threads: CHAINS,
    chains: CHAINS,
    'burn-in': BURN_IN,
    draws: DRAWS,
  });
  const { milliseconds, result } = paperDesk().time(
    'forecast',
    ...flags.flatMap(([name, value]) => [`--${name}`, `${value}`]),
  );
  const families = Object.keys(reference);
  for (const family of [...families, 'psi']) {
    console.log(`  ${family.padEnd(10)} worst inefficiency ${worstOf(result.parameters[family]).toFixed(1)}`);
  }
  const ours = {
    sweep: milliseconds / (BURN_IN + DRAWS),
    inefficiency: worstOf(families.flatMap((family) => result.parameters[family])),
  };
  const stated = worstOf(Object.values(reference).flat());
  const theirs = hasNative ? await runNative() : { sweep: native, inefficiency: stated };
  const rateOf = ({ sweep, inefficiency }) => 1000 / (sweep * inefficiency);
  for (const [name, run] of Object.entries({ Ours: ours, Native: theirs })) {
    const figures = `${run.sweep.toFixed(2)} ms a sweep, worst inefficiency ${run.inefficiency.toFixed(1)}`;
    console.log(`${name}: ${figures}, ${rateOf(run).toFixed(2)} effective samples a core-second`);
  }
  const ratio = (other) => (rateOf(ours) / rateOf(other)).toFixed(2);
  console.log(
    `That is ${ratio(theirs)} times the native rate, or ${ratio({ ...theirs, inefficiency: stated })} at its stated inefficiency of ${stated}.`,
  );
}
