// Functions that only other kernels call, compiled apart so that tests can reach them in the product's memory.
import { join } from 'node:path';
import { runtime } from '../../core/numerics/workspace.ts';
import { compile } from '../../scripts/build-kernels.ts';

// Its constants go between the product's and the ziggurat.
const binary = await compile(join(import.meta.dirname, 'inner-kernels.assembly.ts'), '--memoryBase', '16384');
const { instance } = await WebAssembly.instantiate(binary, { env: { memory: runtime.memory } });

export const { dayMean, pairBound } = instance.exports;

export function truncatedNormal(random, lower, upper) {
  instance.exports.seed(random.word(), random.word(), 0);
  return instance.exports.truncatedNormal(lower, upper);
}
