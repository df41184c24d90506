import { defineConfig } from '@playwright/test';

const ELECTRON_ONLY = ['lockdown.spec.ts', 'native.spec.ts'];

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
  projects: [
    // On a busy machine, Playwright now and then fails to attach to Electron. A retry is reported as flaky.
    {
      name: 'electron',
      retries: 1,
      testIgnore: 'e2e/windows/**',
      testMatch: ['morning.spec.ts', 'unattended.spec.ts', ...ELECTRON_ONLY],
    },
    { name: 'chromium', testIgnore: [...ELECTRON_ONLY, 'e2e/windows/**'] },
    { name: 'windows', testDir: 'test/e2e/windows' },
  ],
});
