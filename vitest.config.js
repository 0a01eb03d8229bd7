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
      testTimeout: 180_000,
      expect: { poll: { timeout: 30_000, interval: 50 } },
    },
  }));

const tests = (...folders) => folders.map((folder) => `test/${folder}/*.test.js`);

/** What each `--mode` runs. docs/maintainers/testing.md describes the suites. */
const SUITES = {
  test: () => ({ include: tests('**'), exclude: tests('package', 'hosts', 'windows', 'newest') }),
  install: () => ({ include: tests('package') }),
  hosts: () => ({ include: tests('hosts') }),
  engines: () => ({ projects: engineProjects() }),
  windows: () => ({ include: tests('windows'), expect: { poll: { timeout: 60_000, interval: 100 } } }),
  // What happens in a browser does not depend on the Node that built the page.
  newest: () => ({ include: tests('**'), exclude: tests('viewer', 'embed', 'live', 'hosts', 'windows') }),
};

export default defineConfig(({ mode }) => ({
  test: {
    // These only stop a hang: no test measures time.
    testTimeout: 90_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 15_000, interval: 25 } },
    // Test files share a process, so that each need not start a browser.
    isolate: false,
    setupFiles: ['test/support/before-each-file.js'],
    // Tests often wait for a process or a browser, so two workers would leave two cores partly idle.
    maxWorkers: mode === 'engines' ? 2 : 4,
    ...SUITES[mode](),
  },
}));
