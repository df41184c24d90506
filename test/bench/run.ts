// npm run bench [-- NAME...]. Absolute times drift, so each is also given in sweeps of the native sampler.
import { nativeSweep } from './context.ts';

const BENCHMARKS = ['sweep', 'refresh', 'growth', 'intraday', 'solve', 'rivals', 'window'];

const asked = process.argv.slice(2);
const unknown = asked.filter((name) => !BENCHMARKS.includes(name));
if (unknown.length > 0)
  throw new Error(`No benchmark ${unknown.join(', ')}. Choose from ${BENCHMARKS.join(', ')}.`);

for (const name of asked.length > 0 ? asked : BENCHMARKS) {
  const native = nativeSweep();
  console.log(`\n${name} (a native sweep takes ${native.toFixed(2)} ms)`);
  await (await import(`./${name}.ts`)).default(native);
}
