import type { Progress } from '../core/base/report.js';
import { terminalName } from '../core/render/terminal.js';
import { formatBytes } from '../format/base/format-bytes.js';
import { formatNumber } from '../format/base/format-number.js';
import { say } from './terminal.js';

/** A run that is over sooner than this shows no progress at all. */
const QUIET_MILLISECONDS = 300;
const FRAME_MILLISECONDS = 80;

/** One line on a terminal that is drawn over and over. A log gets only the line that names a remote source. */
export class ProgressLine {
  #nextFrame?: number;
  #isDrawn = false;

  constructor(private readonly isQuiet: boolean) {}

  readonly update = (event: Progress): void => {
    if (this.isQuiet) return;
    if (event.phase === 'fetch') {
      this.clear();
      return say(`Fetching ${terminalName(event.name)} …`);
    }
    const now = performance.now();
    this.#nextFrame ??= now + QUIET_MILLISECONDS;
    if (!process.stderr.isTTY || process.env.TERM === 'dumb' || now < this.#nextFrame) return;
    this.#nextFrame = now + FRAME_MILLISECONDS;
    this.#isDrawn = true;
    process.stderr.write(`\r\x1b[K${describe(event).slice(0, (process.stderr.columns || 80) - 1)}`);
  };

  clear(): void {
    if (this.#isDrawn) process.stderr.write('\r\x1b[K');
    this.#isDrawn = false;
    this.#nextFrame = undefined;
  }
}

function describe(event: Exclude<Progress, { phase: 'fetch' }>): string {
  if (event.phase === 'download') {
    return `Downloading ${formatBytes(event.done)}${event.total ? ` of ${formatBytes(event.total)}` : ''}`;
  }
  return `${event.phase === 'read' ? 'Reading' : 'Highlighting'} ${formatNumber(event.done)} of ${formatNumber(event.total)} files`;
}
