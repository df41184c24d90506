import { cpSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';

const ROOT = resolve(import.meta.dirname, '../..');

/** Every day's covariance is the window's. Its stated cold time is far too long, so that an estimate can be traced to it. */
const DESCRIPTOR = `
import { classical } from './classical/forecaster.ts';
import { emptyPath, runRecursion } from './classical/recursion.ts';
import { shocksOf } from './classical/shocks.ts';

export const descriptor = classical({
  id: 'toy',
  label: 'Toy',
  description: 'The second moments of the whole window.',
  needs: 'returns',
  isUsualRival: true,
  parameters: { weight: ['Weight of the latest day', 'w', 'It is fixed.'] },
  series: { perPair: 2, perAsset: 6 },
  seconds: { cold: 1e6, warm: 0.01 },
  fit({ window, steps }) {
    const { products, target } = shocksOf(window.returns, window.assets);
    const recursion = { news: products, target };
    const path = emptyPath(recursion);
    const tomorrow = runRecursion(path, recursion, [0, 0]);
    return { ahead: Array(steps).fill(tomorrow), path, parameters: { weight: [['fixed', 0]] } };
  },
});
`;

/** Copies the source, adds a model by one file and one line, and returns the copy's command. The page is not rebuilt. */
export function sourceWithToyModel(folder) {
  for (const part of ['core', 'workers', 'host', 'cli', 'package.json'])
    cpSync(join(ROOT, part), join(folder, part), { recursive: true });
  for (const part of ['node_modules', 'dist']) symlinkSync(join(ROOT, part), join(folder, part), 'junction');
  writeFileSync(join(folder, 'core/models/toy.ts'), DESCRIPTOR);
  const registry = join(folder, 'core/models/registry.ts');
  writeFileSync(registry, readFileSync(registry, 'utf8').replace(/^\];/m, "  () => import('./toy.ts'),\n];"));
  return join(folder, 'cli/main.ts');
}
