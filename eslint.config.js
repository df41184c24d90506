import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import reactHooks from 'eslint-plugin-react-hooks';
import globals from 'globals';
import typescript from 'typescript-eslint';
import { layers } from './scripts/layers.js';

const SOURCE = ['{core,workers,host,electron,renderer,cli}/**/*.{ts,tsx}'];

// The oldest runtime that the window tests use (Node 18.15, Chromium 114) lacks these.
const TOO_NEW = [
  ...['toSorted', 'toReversed', 'toSpliced'].map((property) => ({ property })),
  { object: 'Object', property: 'groupBy' },
  { object: 'Map', property: 'groupBy' },
  { object: 'Promise', property: 'withResolvers' },
  { object: 'Array', property: 'fromAsync' },
  { object: 'AbortSignal', property: 'any' },
];

// Every other entry of the polyfill prefers the runtime's own Temporal, which only some of our runtimes have.
const ONE_TEMPORAL = "Import Temporal from 'temporal-polyfill/implementation'.";

export default defineConfig(
  globalIgnores(['dist', 'release/*', 'out', 'coverage', 'test-results', 'playwright-report']),
  js.configs.recommended,
  typescript.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    linterOptions: { reportUnusedDisableDirectives: 'error' },
    rules: {
      eqeqeq: ['error', 'always', { null: 'ignore' }],
      'max-lines': ['error', 350],
      'no-restricted-globals': ['error', { name: 'Temporal', message: ONE_TEMPORAL }],
      'no-restricted-imports': [
        'error',
        { patterns: [{ regex: '^temporal-polyfill(?!/implementation$)', message: ONE_TEMPORAL }] },
      ],
      'no-warning-comments': 'error',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  {
    files: SOURCE,
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    plugins: { layers },
    rules: {
      'layers/order': 'error',
      'layers/no-circle': 'error',
      'no-restricted-properties': ['error', ...TOO_NEW],
      '@typescript-eslint/await-thenable': 'error',
      '@typescript-eslint/no-floating-promises': 'error',
      '@typescript-eslint/no-import-type-side-effects': 'error',
    },
  },
  // AssemblyScript has 64-bit integers.
  { files: ['core/numerics/assembly/**'], rules: { 'no-loss-of-precision': 'off' } },
  { files: ['**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  { files: ['renderer/**/*.{ts,tsx}'], extends: [reactHooks.configs.flat.recommended] },
);
