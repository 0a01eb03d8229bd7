import { LoadFailure } from './load-failure.js';

/** Together about a minute, which is what GitHub asks for when it names no time. */
const WAITS_SECONDS = [1, 2, 4, 8, 16, 32];
/** For a longer wait the reader is told the time, and can try again then. */
const LONGEST_WAIT_SECONDS = 60;

/** How long to wait after a failure. Undefined when it is no rate limit, or waiting will not help soon. */
export function secondsToWait(failure: unknown, waitsInARow: number): number | undefined {
  const usual = WAITS_SECONDS[waitsInARow];
  if (!(failure instanceof LoadFailure) || failure.details.waitSeconds === undefined || !usual)
    return undefined;
  const seconds = Math.max(usual, failure.details.waitSeconds);
  return seconds <= LONGEST_WAIT_SECONDS ? seconds : undefined;
}

/** Ends early when the signal is aborted. */
export function sleep(seconds: number, signal?: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    setTimeout(resolve, seconds * 1_000);
    signal?.addEventListener('abort', () => resolve());
  });
}
