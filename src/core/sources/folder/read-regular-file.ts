import { closeSync, constants, fstatSync, openSync, readFileSync } from 'node:fs';
import { systemCode } from '../../base/system-errors.js';

/** Since it was listed, a file may have become a link out of the source, or a pipe that would never end. */
const FLAGS = constants.O_RDONLY | (constants.O_NOFOLLOW ?? 0) | (constants.O_NONBLOCK ?? 0);

/** The bytes of a file, or the reason why there are none. */
export function readRegularFile(diskPath: string): Uint8Array | Error {
  try {
    const descriptor = openSync(diskPath, FLAGS);
    try {
      return fstatSync(descriptor).isFile() ? readFileSync(descriptor) : replaced();
    } finally {
      closeSync(descriptor);
    }
  } catch (error) {
    return systemCode(error) === 'ELOOP' ? replaced() : (error as Error);
  }
}

function replaced(): Error {
  return new Error('it is no longer a regular file');
}
