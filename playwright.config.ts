import { defineConfig } from '@playwright/test';

export default defineConfig({
  testDir: 'test/e2e',
  testMatch: '*.spec.ts',
  globalSetup: './test/e2e/build.ts',
  forbidOnly: Boolean(process.env.CI),
  // Each test fits a model on every core.
  workers: 1,
  timeout: 240_000,
  expect: { timeout: 60_000 },
  reporter: 'list',
  projects: [{ name: 'electron' }, { name: 'chromium', testIgnore: 'lockdown.spec.ts' }],
});
