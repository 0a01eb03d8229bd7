const HEADER_BYTES = 12;
/** An entry starts with ten numbers from `stat`, of which the mode is the seventh. */
const STAT_BYTES = 40;
const MODE_OFFSET = 24;
const HAS_EXTENDED_FLAGS = 0x4000;
const EXECUTABLE_MODE = 0o100755;

/**
 * The paths that a checkout's `.git/index` records as executable, for when there is no git to ask, as with
 * GitHub Desktop. It reads versions 2 to 4 of gitformat-index(5). A damaged index gives the paths before the damage.
 *
 * @param hashBytes 20 for SHA-1, 32 for SHA-256.
 */
export function executablesInIndex(index: Buffer, hashBytes: number): string[] {
  if (index.length < HEADER_BYTES || index.toString('latin1', 0, 4) !== 'DIRC') return [];
  const version = index.readUInt32BE(4);
  const executables: string[] = [];
  let path: Buffer = Buffer.alloc(0);
  let start = HEADER_BYTES;
  for (let left = index.readUInt32BE(8); left > 0; left--) {
    const flagsAt = start + STAT_BYTES + hashBytes;
    if (flagsAt + 2 > index.length) break;
    const nameAt = flagsAt + (index.readUInt16BE(flagsAt) & HAS_EXTENDED_FLAGS ? 4 : 2);
    // Version 4 stores how much to drop from the path before, and then only the new end.
    const { value: dropped, end: endAt } =
      version === 4 ? readVarint(index, nameAt) : { value: path.length, end: nameAt };
    const nulAt = index.indexOf(0, endAt);
    if (nulAt < 0) break;
    path = Buffer.concat([path.subarray(0, path.length - dropped), index.subarray(endAt, nulAt)]);
    if (index.readUInt32BE(start + MODE_OFFSET) === EXECUTABLE_MODE) executables.push(path.toString());
    // The earlier versions pad each entry to a multiple of eight bytes.
    start = version === 4 ? nulAt + 1 : start + Math.ceil((nulAt + 1 - start) / 8) * 8;
  }
  return executables;
}

/** git's own form: seven bits a byte, highest first, with one added for each byte that follows. */
function readVarint(bytes: Buffer, start: number): { value: number; end: number } {
  let value = -1;
  for (let at = start; ; at++) {
    const byte = bytes[at] ?? 0;
    value = (value + 1) * 128 + (byte & 0x7f);
    if (byte < 0x80) return { value, end: at + 1 };
  }
}
