// npm run bench [-- NAME... --outside-ms MILLISECONDS]
// Absolute times drift, so each is also given in sweeps of an outside sampler: the native one, unless a time is given.
import { parseArgs } from 'node:util';
import { nativeSweep } from './native.ts';

const SAMPLER = ['sweep', 'baseline', 'mixing', 'refresh', 'backtest', 'threads', 'scaling', 'memory'];
const WIDE = ['books', 'books-backtest', 'widest'];
const BENCHMARKS = [...SAMPLER, ...WIDE, 'growth', 'universe', 'intraday', 'solve', 'rivals', 'window'];

const { positionals: asked, values } = parseArgs({
  options: { 'outside-ms': { type: 'string' } },
  allowPositionals: true,
});
const unknown = asked.filter((name) => !BENCHMARKS.includes(name));
if (unknown.length > 0)
  throw new Error(`No benchmark ${unknown.join(', ')}. Choose from ${BENCHMARKS.join(', ')}.`);
const given = values['outside-ms'] === undefined ? undefined : Number(values['outside-ms']);
if (given !== undefined && !(given > 0))
  throw new Error(`--outside-ms takes a sweep's milliseconds, not "${values['outside-ms']}".`);

const timeOutside = () => given ?? nativeSweep();

for (const name of asked.length > 0 ? asked : SAMPLER) {
  const native = timeOutside();
  console.log(`\n${name} (a native sweep ${given ? 'is given as' : 'takes'} ${native.toFixed(2)} ms)`);
  await (await import(`./${name}.ts`)).default(native, { timeOutside, hasNative: given === undefined });
}
