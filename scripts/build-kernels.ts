// Compiles core/numerics/assembly. The result is committed, so that the source runs without a build step.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import asc from 'assemblyscript/asc';

const numerics = join(import.meta.dirname, '../core/numerics');

const FLAGS =
  '-O3 --converge --noAssert --runtime stub --enable simd,threads --importMemory --noExportMemory ' +
  '--sharedMemory --initialMemory 1 --maximumMemory 65536';

export async function compileKernels(): Promise<string> {
  let binary = '';
  const { error, stderr } = await asc.main(
    ['assembly/index.ts', '--baseDir', numerics, '--outFile', 'kernels.wasm', ...FLAGS.split(' ')],
    { writeFile: (_, contents) => void (binary = Buffer.from(contents).toString('base64')) },
  );
  if (error) throw new Error(stderr.toString());
  return binary;
}

if (import.meta.main) {
  const note = '// Made from ./assembly by `npm run kernels`. Do not edit.';
  writeFileSync(
    join(numerics, 'kernels-binary.ts'),
    `${note}\nexport const KERNELS_BASE64 =\n  '${await compileKernels()}';\n`,
  );
}
