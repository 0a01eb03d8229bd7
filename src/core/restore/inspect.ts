import type { FileEntry, SourceInfo } from '../../format/snapshot/payload.js';
import { shownText, type ShownText } from '../../format/text/shown-text.js';
import type { ReportFile } from '../base/report.js';
import type { OutputFormat } from '../config/options.js';
import { withUnlocked, type LockState, type UnlockOptions } from '../lock/unlock-snapshot.js';
import { verifiedBytes } from '../pack/read-snapshot.js';
import { verifyZip } from './verify-zip.js';

export interface Inspection {
  title: string;
  format: OutputFormat;
  formatVersion: number;
  /** The release that wrote it. */
  release: string;
  /** The size of the snapshot. */
  bytes: number;
  source: SourceInfo;
  /** The files of the last stage. */
  files: (ReportFile & { executable: boolean })[];
  /** Present when there are several. */
  stages?: { title: string; files: number; commit?: string }[];
  tours: { title: string; steps: number }[];
  /** Present when stages are locked. Unless they were unlocked, the other fields tell only of the open ones. */
  lock?: LockState;
}

/** Lists a snapshot, after reading every file of every stage to verify it. Rejects unless it is whole. */
export function inspect(snapshot: string, options?: UnlockOptions): Promise<Inspection> {
  return withUnlocked(snapshot, { passphrase: options?.passphrase }, async ({ reader, lock, ...file }) => {
    const { title, release, stages, tours, caps } = reader.index;
    // With everything locked, the only file is our own note.
    const last = new Set(reader.index.lock?.first === 0 ? [] : reader.filesOf(stages.length - 1));
    const files: Inspection['files'] = [];
    for (const entry of reader.index.files) {
      const { path, bytes, language = 'plain', encoding = 'binary' } = entry;
      const { text } = await reader.file(entry);
      await verifiedBytes(reader, entry);
      const view = viewKindOf(entry, shownText(text, caps));
      const executable = Boolean(entry.executable);
      if (last.has(entry)) files.push({ path, bytes, language, encoding, view, executable });
    }
    await verifyZip(reader);
    return {
      title,
      format: file.format,
      formatVersion: file.formatVersion,
      release,
      bytes: file.bytes,
      source: stages.at(-1)?.source ?? { name: title },
      files,
      ...(stages.length > 1 && {
        stages: stages.map((stage, at) => ({
          title: stage.title,
          files: reader.filesOf(at).length,
          commit: stage.source.commit,
        })),
      }),
      tours: tours.map((tour) => ({ title: tour.title, steps: tour.steps.length })),
      ...(lock && { lock }),
    };
  });
}

function viewKindOf({ unlisted, encoding }: FileEntry, shown: ShownText): ReportFile['view'] {
  if (unlisted) return 'unlisted';
  if (!encoding) return 'binary';
  return shown.cap ? 'truncated' : 'full';
}
