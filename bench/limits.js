import { rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { launchChrome } from '../scripts/find-browser.js';
import { bytesIn, nearLimits } from './inputs.js';
import { MB, ours, outputOf, row, runProcess, withPeakMemory } from './measure.js';
import { timeInPage, writeFloor } from './opening.js';

const CAP = { milliseconds: 120_000, bytes: 2_048 * MB };

/** Only Linux enforces a limit on a process's data. Elsewhere the peak is just measured. */
function underCap(command, expectedStatus) {
  const limit =
    process.platform === 'linux' ? ['sh', '-c', `ulimit -d ${CAP.bytes / 1024} && exec "$@"`, 'sh'] : [];
  return runProcess([...limit, ...withPeakMemory(command)], { expectedStatus, timeout: CAP.milliseconds });
}

export async function benchLimits() {
  const folder = nearLimits();
  const extra = join(folder, 'extra.bin');
  rmSync(extra, { force: true });
  const under = underCap(ours(folder, 'near-limits'), 0);
  row('Just under the limits: build, against the cap on time', 'ms', under.milliseconds, CAP.milliseconds, 1);
  row(
    'Just under the limits: peak memory, against 200 MB + 5 × input',
    'MB',
    under.peakBytes,
    200 * MB + 5 * bytesIn(folder),
    1,
  );

  writeFileSync(extra, Buffer.alloc(2 * MB));
  const past = underCap(ours(folder, 'past-limits'), 1);
  rmSync(extra);
  if (!past.stderr.includes('past the limit of 256 MB'))
    throw new Error(`Not the refusal expected: ${past.stderr}`);
  row('Just past the limits: the refusal, against that build', 'ms', past.milliseconds, under.milliseconds);

  writeFloor('near-limits');
  const browser = await launchChrome();
  try {
    const megabytes = Math.round(statSync(outputOf('near-limits')).size / MB);
    const [opened, floor] = [
      await timeInPage(browser, 'near-limits', '.token'),
      await timeInPage(browser, 'near-limits-floor', 'p'),
    ];
    row(`Opening that ${megabytes} MB snapshot, against its floor`, 'ms', opened, floor);
  } finally {
    await browser.close();
  }
}
