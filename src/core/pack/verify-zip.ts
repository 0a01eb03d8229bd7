import type { SnapshotReader } from '../../format/snapshot/snapshot-reader.js';
import { writeZip } from '../../format/snapshot/zip.js';
import { asBuffer } from '../base/as-buffer.js';

/**
 * Reads the ZIP as an unzip tool does, from its central directory, with a library that shares no code with our
 * writer. Our own reader goes straight to each record, so it would miss a ZIP that no tool can open.
 */
export async function verifyZip(reader: SnapshotReader): Promise<void> {
  const { default: JSZip } = await import('jszip');
  const bytes = reader.zip.read(0, reader.zip.length);
  const zip = await JSZip.loadAsync(bytes).catch((cause: unknown) => {
    throw new Error('unzip tools cannot open its ZIP', { cause });
  });
  const entries = reader.filesOf(reader.index.stages.length - 1);
  // JSZip's `files` is keyed by a cleaned name, which need not be the name that was written.
  const members = new Map(
    Object.values(zip.files).map((file) => [file.unsafeOriginalName ?? file.name, file]),
  );
  if (members.size !== entries.length) throw new Error('its ZIP and its index list different files');
  for (const entry of entries) {
    const member = members.get(entry.path);
    if (!member) throw new Error(`its ZIP lacks ${entry.path}`);
    const isSame = await streamsAs(member.nodeStream(), asBuffer(await reader.bytes(entry)));
    if (!isSame) throw new Error(`its ZIP has other bytes for ${entry.path} than its index`);
  }
  // JSZip compares checksums only while it loads, which is safe to ask for now that the sizes are known.
  await JSZip.loadAsync(bytes, { checkCRC32: true }).catch((cause: unknown) => {
    throw new Error('its ZIP states a wrong checksum', { cause });
  });
}

/** Stops at the first difference, so a member that inflates to gigabytes costs no more than the file should. */
function streamsAs(stream: NodeJS.ReadableStream, expected: Buffer): Promise<boolean> {
  return new Promise((resolve) => {
    let offset = 0;
    stream.on('data', (chunk: Buffer) => {
      const start = offset;
      offset += chunk.length;
      if (chunk.equals(expected.subarray(start, offset))) return;
      stream.pause();
      resolve(false);
    });
    stream.on('error', () => resolve(false));
    stream.on('end', () => resolve(offset === expected.length));
  });
}

/** Quicker for a ZIP that is just what our writer makes of the index's files, which is then all that it holds. */
export async function verifyZipQuickly(reader: SnapshotReader): Promise<void> {
  const files = reader.filesOf(reader.index.stages.length - 1).map((entry) => ({
    ...reader.deflated(entry),
    path: entry.path,
    isExecutable: Boolean(entry.executable),
  }));
  if (!Buffer.concat(writeZip(files).parts).equals(reader.zip.read(0, reader.zip.length)))
    await verifyZip(reader);
}
