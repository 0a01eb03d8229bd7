import { systemCode } from './system-errors.js';

/** The pauses between tries. Together they are the two seconds that a virus scanner may need for a large file. */
const PAUSES_MILLISECONDS = [10, 20, 50, 100, 200, 400, 600, 600];

/**
 * Runs a file operation, and runs it again while another program holds the file. On Windows, a virus scanner,
 * the search index or a sync client opens each new file for a moment, and meanwhile it cannot be replaced.
 */
export function retryWhileHeld<T>(operation: () => T): T {
  for (const pause of PAUSES_MILLISECONDS) {
    try {
      return operation();
    } catch (error) {
      if (!mayBeHeld(systemCode(error))) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
    }
  }
  return operation();
}

function mayBeHeld(code: string | undefined): boolean {
  return code === 'EPERM' || code === 'EBUSY' || (code === 'EACCES' && process.platform === 'win32');
}
