import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';

/** Node has it from 22.19. */
const { threadCpuUsage } = process as { threadCpuUsage?: () => NodeJS.CpuUsage };

let clock: (() => number) | undefined;

/** The CPU time that the calling thread has used. It stands still while the thread is paused or waits for a core. */
export function threadCpuMilliseconds(): number {
  clock ??= chooseClock();
  return clock();
}

function chooseClock(): () => number {
  if (threadCpuUsage) return () => millisecondsOf(threadCpuUsage.call(process));
  try {
    if (readLinuxClock() > 0) return readLinuxClock;
  } catch {
    // This is not Linux, or /proc is hidden.
  }
  // Only the time of all threads together is known. One core's share of it errs towards waiting longer.
  return () => millisecondsOf(process.cpuUsage()) / availableParallelism();
}

/** The file starts with the nanoseconds that the thread has run for. */
function readLinuxClock(): number {
  return parseInt(readFileSync('/proc/thread-self/schedstat', 'latin1')) / 1e6;
}

function millisecondsOf({ user, system }: NodeJS.CpuUsage): number {
  return (user + system) / 1000;
}
