import { defineConfig } from 'vitest/config';
import { chosenEngines } from './scripts/find-browser.js';

/** Runs every file of test/engines once in each engine. */
const engineProjects = () =>
  chosenEngines().map((name) => ({
    test: {
      name,
      hookTimeout: 120_000,
      include: ['test/engines/*.engines.js'],
      env: { ENGINE: name },
      // On a busy machine a browser can be slow to start, or drop an input. A new one gets the next try.
      retry: 2,
      testTimeout: 180_000,
      expect: { poll: { timeout: 30_000, interval: 50 } },
    },
  }));

const tests = (...folders) => folders.map((folder) => `test/${folder}/*.test.js`);

/** What each `--mode` runs. docs/testing.md describes the suites. */
const SUITES = {
  test: () => ({ include: tests('**'), exclude: tests('package', 'windows', 'newest') }),
  install: () => ({ include: tests('package') }),
  engines: () => ({ projects: engineProjects() }),
  windows: () => ({ include: tests('windows'), expect: { poll: { timeout: 60_000, interval: 100 } } }),
  // What happens in a browser does not depend on the Node that built the page.
  newest: () => ({ include: tests('**'), exclude: tests('viewer', 'embed', 'live', 'windows') }),
};

export default defineConfig(({ mode }) => ({
  test: {
    // These only stop a hang: no test measures time.
    testTimeout: 90_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 15_000, interval: 25 } },
    // On a busy machine a test can fail by chance. scripts/count-results.js names what needed a second try.
    retry: process.env.CI ? 1 : 0,
    // Tests often wait for a process or a browser, so two workers would leave two cores partly idle.
    maxWorkers: mode === 'engines' ? 2 : 4,
    ...SUITES[mode](),
  },
}));
