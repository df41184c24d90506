import { defineConfig } from 'vitest/config';

export default defineConfig(({ mode }) => ({
  test: {
    include: [mode === 'long' ? 'test/**/*.long.ts' : 'test/**/*.test.ts'],
    // The default leaves a core idle, which is half of a small machine.
    maxWorkers: '100%',
    // Tests fit real models, on machines of any speed. Speed is the benchmarks' business.
    testTimeout: 300_000,
    hookTimeout: 300_000,
  },
}));
