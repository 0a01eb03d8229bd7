import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { resolve } from 'node:path';
import type { Warning } from '../core/base/report.js';
import { causeOf } from '../core/base/system-errors.js';

/** None of these is a shell, so the path needs no quoting. */
const OPENERS: Partial<Record<NodeJS.Platform, string[]>> = {
  darwin: ['open'],
  win32: ['rundll32', 'url.dll,FileProtocolHandler'],
};

/** Hands a file to the system's browser. The snapshot is already written, so a failure is only a warning. */
export async function openInBrowser(path: string): Promise<Warning[]> {
  const [command = '', ...args] = OPENERS[process.platform] ?? ['xdg-open'];
  const child = spawn(command, [...args, resolve(path)], { detached: true, stdio: 'ignore' });
  child.unref();
  try {
    await once(child, 'spawn');
    return [];
  } catch (error) {
    return [
      { code: 'open-failed', message: `Cannot start ${command}: ${causeOf(error)}. Open ${path} yourself.` },
    ];
  }
}
