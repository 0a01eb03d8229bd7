import { littleEndian } from './bytes.js';

/** A file's bytes as a ZIP holds them. */
export interface Deflated {
  data: Uint8Array;
  crc32: number;
  /** Before deflating. */
  size: number;
}

export interface ZipFile extends Deflated {
  path: string;
  isExecutable: boolean;
}

/** Bytes that can be read a piece at a time, so that base64 is decoded only where it is needed. */
export interface ByteSource {
  length: number;
  read(start: number, end: number): Uint8Array;
}

const RECORD_SIGNATURE = 0x04034b50;
const RECORD_HEADER_BYTES = 30;
const UTF8_NAMES = 0x0800;
const DEFLATE = 8;
const JANUARY_1_2000 = ((2000 - 1980) << 9) | (1 << 5) | 1;
/** Unzip tools heed the mode only when the archive says that Unix made it. */
const MADE_BY_UNIX = 0x0314;

/**
 * Lays out a ZIP, as parts to join, and says where each file's record starts. The limits on a job keep
 * it below the 65,535 files and 4 GB that would need ZIP64.
 */
export function writeZip(files: readonly ZipFile[]): { parts: Uint8Array[]; offsets: number[] } {
  const records: Uint8Array[] = [];
  const directory: Uint8Array[] = [];
  const offsets: number[] = [];
  const encoder = new TextEncoder();
  let offset = 0;
  let directoryBytes = 0;
  for (const file of files) {
    const name = encoder.encode(file.path);
    const [signature, header] = writeRecordHeader(file, name.length);
    const mode = file.isExecutable ? 0o100755 : 0o100644;
    records.push(signature, header, name, file.data);
    directory.push(littleEndian([4, 0x02014b50], [2, MADE_BY_UNIX]), header);
    directory.push(littleEndian([8, 0], [2, mode], [4, offset]), name);
    offsets.push(offset);
    offset += RECORD_HEADER_BYTES + name.length + file.data.length;
    directoryBytes += 46 + name.length;
  }
  const count = files.length;
  const end = littleEndian([8, 0x06054b50], [2, count], [2, count], [4, directoryBytes], [6, offset]);
  return { parts: [...records, ...directory, end], offsets };
}

/** What comes before a record's name and data. The directory repeats the second part. */
export function writeRecordHeader(file: Deflated, nameBytes: number): [Uint8Array, Uint8Array] {
  const header = littleEndian(
    [2, 20],
    [2, UTF8_NAMES],
    [4, DEFLATE],
    [2, JANUARY_1_2000],
    [4, file.crc32],
    [4, file.data.length],
    [4, file.size],
    [4, nameBytes],
  );
  return [littleEndian([4, RECORD_SIGNATURE]), header];
}

export function readRecord(source: ByteSource, offset: number): Deflated {
  const bytes = source.read(offset, offset + RECORD_HEADER_BYTES);
  const header = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  if (header.getUint32(0, true) !== RECORD_SIGNATURE)
    throw new RangeError('a file is not where it should be');
  const start = offset + RECORD_HEADER_BYTES + header.getUint16(26, true) + header.getUint16(28, true);
  return {
    data: source.read(start, start + header.getUint32(18, true)),
    crc32: header.getUint32(14, true),
    size: header.getUint32(22, true),
  };
}
