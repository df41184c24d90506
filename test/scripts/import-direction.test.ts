import { Linter } from 'eslint';
import typescript from 'typescript-eslint';
import { expect, test } from 'vitest';
import { importDirection } from '../../scripts/import-direction.js';

const config = {
  files: ['**/*.ts'],
  languageOptions: { parser: typescript.parser },
  plugins: { layers: { rules: { direction: importDirection } } },
  rules: { 'layers/direction': 'error' },
};

test.each([
  ['cli/a.ts', "import '../core/desk/desk.ts'", true],
  ['cli/a.ts', "import '../electron/main.ts'", false],
  ['core/desk/a.ts', "import '../../workers/pool.ts'", false],
  ['core/models/a.ts', "export * from '../desk/api.ts'", false],
  ['core/numerics/a.ts', "await import('../market/panel.ts')", false],
  ['core/store/a.ts', "import 'node:fs'", true],
  ['core/mrsv/a.ts', "import 'node:fs/promises'", false],
  ['core/desk/a.ts', "import 'piscina'", false],
  ['renderer/a.ts', "import type { Desk } from '../core/desk/api.ts'", true],
  ['renderer/a.ts', "import { calls } from '../core/desk/api.ts'", false],
  ['renderer/a.ts', "import 'electron'", false],
])('%s: %s is allowed: %s', (file, code, allowed) => {
  const faults = new Linter().verify(code, config, file).map(({ ruleId }) => ruleId);
  expect(faults).toEqual(allowed ? [] : ['layers/direction']);
});
