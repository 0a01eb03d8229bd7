import { mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import { statOf } from '../base/disk-path.js';

/** Creates a folder and those above it. Node's `recursive` loops for ever where that gives ENOENT, as in /proc. */
export function makeFolder(folder: string): void {
  if (statOf(folder)?.isDirectory()) return;
  if (dirname(folder) !== folder) makeFolder(dirname(folder));
  try {
    mkdirSync(folder);
  } catch (error) {
    // Another run may have made it meanwhile.
    if (!statOf(folder)?.isDirectory()) throw error;
  }
}
