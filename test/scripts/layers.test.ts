import { Linter } from 'eslint';
import typescript from 'typescript-eslint';
import { expect, test } from 'vitest';
import { layers } from '../../scripts/layers.js';

function faultsOf(rule, file, code) {
  const config = {
    files: ['**/*.ts'],
    languageOptions: { parser: typescript.parser },
    plugins: { layers },
    rules: { [`layers/${rule}`]: 'error' },
  };
  return new Linter().verify(code, config, file);
}

const ORDER = 'numerics market import mcmc forecast models portfolio backtest export store desk'.split(' ');

test.each([
  (path) => `import '${path}'`,
  (path) => `import type { A } from '${path}'`,
  (path) => `export type * from '${path}'`,
  (path) => `await import('${path}')`,
  (path) => `type A = import('${path}').A`,
])('a folder of core imports only from those before it: %s', (importing) => {
  ORDER.forEach((from, n) => {
    const allowed = ORDER.filter(
      (to) => faultsOf('order', `core/${from}/a.ts`, importing(`../${to}/a.ts`)).length === 0,
    );
    expect(allowed).toEqual(ORDER.slice(0, n + 1));
  });
});

test.each([
  ['cli/a.ts', "import '../core/desk/desk.ts'", true],
  ['cli/a.ts', "import '../electron/main.ts'", false],
  ['core/desk/a.ts', "import '../../workers/pool.ts'", false],
  ['core/unplaced/a.ts', "import '../errors.ts'", false],
  ['core/models/plus/a.ts', "import '../mrsv/model.ts'", true],
  ['core/models/mrsv/a.ts', "import '../plus/blend.ts'", false],
  ['core/models/sv/a.ts', "import '../mrsv/model.ts'", false],
  ['core/models/a.ts', "import './registry.ts'", false],
  ['core/models/registry.ts', "import './a.ts'", true],
  ['core/store/a.ts', "import 'node:fs'", true],
  ['core/models/a.ts', "import 'node:fs/promises'", false],
  ['core/desk/a.ts', "import 'piscina'", false],
  ['renderer/a.ts', "import type { Desk } from '../core/desk/api.ts'", true],
  ['renderer/a.ts', "import { calls } from '../core/desk/api.ts'", false],
  ['renderer/a.ts', "import 'electron'", false],
])('%s: %s is allowed: %s', (file, code, allowed) => {
  expect(faultsOf('order', file, code).map(({ ruleId }) => ruleId)).toEqual(allowed ? [] : ['layers/order']);
});

test('a circle is found through other files and through types, and is spelt out', () => {
  const code = "import type { Pool } from './pool.ts'";
  expect(faultsOf('no-circle', 'workers/a.ts', code)).toEqual([]);
  expect(faultsOf('no-circle', 'workers/outcome.ts', code)).toMatchObject([
    { message: 'This import comes back round: workers/pool.ts → workers/outcome.ts.' },
  ]);
  expect(faultsOf('no-circle', 'core/market/panel.ts', "import '../../workers/pool.ts'")).toHaveLength(1);
});
