import { defineConfig } from 'vitest/config';

export default defineConfig(({ mode }) => ({
  test: {
    include: [mode === 'firefox' ? 'test/**/*.firefox.js' : 'test/**/*.test.js'],
    // These only stop a hang: no test measures time.
    testTimeout: 90_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 15_000, interval: 25 } },
    maxWorkers: 2,
  },
}));
