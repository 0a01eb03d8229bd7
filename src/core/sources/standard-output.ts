import { fstatSync, statSync } from 'node:fs';

/** With `> out.html`, the shell creates that file before we list the folder that holds it. */
export function isStandardOutput(diskPath: string): boolean {
  try {
    const output = fstatSync(1, { bigint: true });
    if (!output.isFile()) return false;
    const file = statSync(diskPath, { bigint: true });
    return file.ino !== 0n && file.ino === output.ino && file.dev === output.dev;
  } catch {
    return false;
  }
}
