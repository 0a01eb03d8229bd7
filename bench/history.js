import { launchChrome } from '../scripts/find-browser.js';
import { history } from './inputs.js';
import { alternate, ours, row, runProcess } from './measure.js';
import { timeInPage } from './opening.js';

/** A lesson of 200 commits, against a snapshot of the last one alone. */
export async function benchHistory() {
  const built = await alternate(5, {
    all: () => runProcess([...ours(history(), 'history'), '--commits', 'start..main']).milliseconds,
    one: () => runProcess([...ours(history(), 'history-one'), '--ref', 'main']).milliseconds,
  });
  row('200 commits: build, against one', 'ms', built.all, built.one, 5);

  const browser = await launchChrome();
  try {
    const opened = await alternate(7, {
      all: () => timeInPage(browser, 'history', '[data-line]'),
      one: () => timeInPage(browser, 'history-one', '[data-line]'),
    });
    row('200 commits: opening, against one', 'ms', opened.all, opened.one, 1.25);
  } finally {
    await browser.close();
  }
}
