import { littleEndian, type Field } from '../base/bytes.js';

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
const DIRECTORY_SIGNATURE = 0x02014b50;
const END_SIGNATURE = 0x06054b50;
const RECORD_HEADER_BYTES = 30;
const DIRECTORY_HEADER_BYTES = 46;
/** Where a record's header has the fields that a reader needs. */
const FIELD_OFFSETS = { crc32: 14, compressedSize: 18, size: 22, nameLength: 26, extraFieldLength: 28 };
/** Version 2.0 of the specification, which brought deflate. */
const VERSION_NEEDED = 20;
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
    records.push(writeRecordHeader(file, name.length), name, file.data);
    directory.push(writeDirectoryHeader(file, name.length, offset), name);
    offsets.push(offset);
    offset += RECORD_HEADER_BYTES + name.length + file.data.length;
    directoryBytes += DIRECTORY_HEADER_BYTES + name.length;
  }
  const end = littleEndian({
    signature: [4, END_SIGNATURE],
    diskNumber: [2, 0],
    directoryDiskNumber: [2, 0],
    entriesOnThisDisk: [2, files.length],
    entries: [2, files.length],
    directorySize: [4, directoryBytes],
    directoryOffset: [4, offset],
    commentLength: [2, 0],
  });
  return { parts: [...records, ...directory, end], offsets };
}

/** What comes before a record's name and data: the specification's "local file header". */
export function writeRecordHeader(file: Deflated, nameBytes: number): Uint8Array {
  return littleEndian({ signature: [4, RECORD_SIGNATURE], ...sharedFields(file, nameBytes) });
}

function writeDirectoryHeader(file: ZipFile, nameBytes: number, recordOffset: number): Uint8Array {
  return littleEndian({
    signature: [4, DIRECTORY_SIGNATURE],
    versionMadeBy: [2, MADE_BY_UNIX],
    ...sharedFields(file, nameBytes),
    commentLength: [2, 0],
    diskNumber: [2, 0],
    internalAttributes: [2, 0],
    dosAttributes: [2, 0],
    unixMode: [2, file.isExecutable ? 0o100755 : 0o100644],
    recordOffset: [4, recordOffset],
  });
}

/** The fields that a record's header and its entry in the directory both have. */
function sharedFields(file: Deflated, nameBytes: number): Record<string, Field> {
  return {
    versionNeeded: [2, VERSION_NEEDED],
    flags: [2, UTF8_NAMES],
    method: [2, DEFLATE],
    time: [2, 0],
    date: [2, JANUARY_1_2000],
    crc32: [4, file.crc32],
    compressedSize: [4, file.data.length],
    size: [4, file.size],
    nameLength: [2, nameBytes],
    extraFieldLength: [2, 0],
  };
}

export function readRecord(source: ByteSource, offset: number): Deflated {
  const bytes = source.read(offset, offset + RECORD_HEADER_BYTES);
  const header = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  if (header.getUint32(0, true) !== RECORD_SIGNATURE)
    throw new RangeError('a file is not where it should be');
  const nameLength = header.getUint16(FIELD_OFFSETS.nameLength, true);
  const extraFieldLength = header.getUint16(FIELD_OFFSETS.extraFieldLength, true);
  const start = offset + RECORD_HEADER_BYTES + nameLength + extraFieldLength;
  return {
    data: source.read(start, start + header.getUint32(FIELD_OFFSETS.compressedSize, true)),
    crc32: header.getUint32(FIELD_OFFSETS.crc32, true),
    size: header.getUint32(FIELD_OFFSETS.size, true),
  };
}
