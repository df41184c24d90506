// Compiles core/numerics/assembly and writes its TypeScript bindings, so that each kernel and record is declared
// once. The results are committed, so that the source runs without a build step.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import asc from 'assemblyscript/asc';
import { bindingsOf } from './kernel-bindings.ts';

const numerics = join(import.meta.dirname, '../core/numerics');

const NOTE = '// Made from ./assembly by `npm run kernels`. Do not edit.';
const FLAGS =
  '--noAssert --runtime stub --enable simd,threads --importMemory --noExportMemory ' +
  '--sharedMemory --initialMemory 1 --maximumMemory 65536';

export async function compile(entry: string, ...flags: string[]): Promise<Buffer> {
  let binary = Buffer.alloc(0);
  const { error, stderr } = await asc.main(
    [entry, '--baseDir', numerics, '--outFile', 'kernels.wasm', ...flags, ...FLAGS.split(' ')],
    { writeFile: (_, contents) => void (binary = Buffer.from(contents)) },
  );
  if (error) throw new Error(stderr.toString());
  return binary;
}

/** The text of each generated file, by its path. */
export async function generateKernels(): Promise<Record<string, string>> {
  const binary = (await compile('assembly/index.ts', '-O3', '--converge')).toString('base64');
  return {
    [join(numerics, 'kernels-binary.ts')]: `${NOTE}\nexport const KERNELS_BASE64 =\n  '${binary}';\n`,
    [join(numerics, 'kernels-bindings.ts')]: `${NOTE}\n${bindingsOf(join(numerics, 'assembly/index.ts'))}`,
  };
}

if (import.meta.main)
  for (const [path, text] of Object.entries(await generateKernels())) writeFileSync(path, text);
