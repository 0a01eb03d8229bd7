import { baseName } from '../../format/base/tree-path.js';
import { realPathOf } from '../base/disk-path.js';
import type { OutputSettings } from '../config/settings.js';
import { guardOutput } from './write-output.js';

/** Where a snapshot goes. */
export interface Destination {
  /** As the user gave it, or `-` when the HTML goes to the caller. */
  path: string;
  /** Absolute, with links followed. Absent for `-`. */
  diskPath?: string;
}

/** Settles the output's path, and refuses one that must not be overwritten before any work is spent. */
export function chooseDestination(sourceName: string, settings: OutputSettings): Destination {
  const path = settings.path ?? `${baseName(sourceName)}.html`;
  if (path === '-') return { path };
  if (settings.mode !== 'check') guardOutput(path, settings.isForced);
  return { path, diskPath: realPathOf(path) };
}
