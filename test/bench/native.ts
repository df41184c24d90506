import { execFile, spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { shared } from './context.ts';

const COMMAND = ['panel=native-panel.txt', 'every=3', 'stepz=.25'];
const OPTIONS = { cwd: join(shared, 'reference'), encoding: 'utf8' } as const;

/** A row of its trace is this many doubles, and starts with the parameters of posterior.json. */
const TRACE_WIDTH = 333;
const PARAMETERS = 162;

const sweepTimeOf = ({ stdout, stderr }) => Number(/ms per sweep ([\d.]+)/.exec(stdout + stderr)[1]);

/** Milliseconds per sweep of the native sampler on the paper's data, timed now. */
export function nativeSweep() {
  const run = spawnSync('./native-sampler', [...COMMAND, 'burn=100', 'sweeps=300'], OPTIONS);
  if (run.error) {
    throw new Error(
      `The native sampler is not in ${shared}. Set MRSV_SHARED to its folder, or give --outside-ms.`,
    );
  }
  return sweepTimeOf(run);
}

/** Milliseconds per sweep of one chain in a process of its own. */
export async function nativeChain(...words) {
  return sweepTimeOf(await promisify(execFile)('./native-sampler', [...COMMAND, ...words], OPTIONS));
}

/** Each parameter's draws, from the file that `trace=FILE` writes. */
export function readNativeTrace(file) {
  const values = new Float64Array(new Uint8Array(readFileSync(file)).buffer);
  return Array.from({ length: PARAMETERS }, (_, n) => values.filter((_, at) => at % TRACE_WIDTH === n));
}
