import { readFileSync } from 'node:fs';
import { JoinedReader } from '../../format/lock/joined-reader.js';
import { allStages } from '../../format/lock/locked-stages.js';
import type { FileEntry, LeftOut, SourceInfo } from '../../format/snapshot/payload.js';
import { shownText, type ShownText } from '../../format/text/shown-text.js';
import { isSnapshot } from '../base/recognise-snapshot.js';
import type { ReportFile } from '../base/report.js';
import { sha256 } from '../base/sha256.js';
import type { OutputFormat } from '../config/options.js';
import { withUnlocked, type LockStates, type UnlockOptions } from '../lock/unlock-snapshot.js';
import { verifiedBytes } from '../pack/read-snapshot.js';
import { isAsWritten } from '../render/is-as-written.js';
import { verifyZip } from '../pack/verify-zip.js';

/** Unless its locks were opened, the other fields tell only of the open stages. */
export interface Inspection extends LockStates {
  title: string;
  format: OutputFormat;
  formatVersion: number;
  /** The release that wrote it. */
  release: string;
  /** The size of the snapshot. */
  bytes: number;
  source: SourceInfo;
  /** The files of the last stage. */
  files: (ReportFile & { executable: boolean; sha256?: string })[];
  /** How many files of the last stage's commit the snapshot lacks, by cause. */
  leftOut?: LeftOut;
  /** Whether the HTML around the data is what embedacode writes. Only the code that wrote a page can tell. `pasted` is an embed as written, among other text. */
  page: 'as-written' | 'pasted' | 'edited' | 'unchecked';
  /** Present when there are several. */
  stages?: { title: string; files: number; commit?: string }[];
  tours: { title: string; steps: number }[];
  /** Present when there is a guide. */
  chapters?: { title: string }[];
}

export interface InspectOptions extends UnlockOptions {
  /** Gives each file its SHA-256. */
  sha256?: boolean;
}

/** Lists a snapshot, after reading every file of every stage to verify it. Rejects unless it is whole. */
export function inspect(snapshot: string, options?: InspectOptions): Promise<Inspection> {
  return withUnlocked(
    snapshot,
    { passphrase: options?.passphrase },
    async ({ reader, locked, stage: lastOpen, ...file }) => {
      const { title, release, stages, tours, chapters, caps } = reader.index;
      // With everything locked, the only file is our own note.
      const last = new Set(allStages(reader.index)[lastOpen]?.isLocked ? [] : reader.filesOf(lastOpen));
      const files: Inspection['files'] = [];
      for (const entry of reader.index.files) {
        const { path, bytes, language = 'plain', encoding = 'binary' } = entry;
        const { text } = await reader.file(entry);
        const content = await verifiedBytes(reader, entry);
        const hash = options?.sha256 && { sha256: sha256([content]) };
        const view = viewKindOf(entry, shownText(text, caps));
        const executable = Boolean(entry.executable);
        if (last.has(entry)) files.push({ path, bytes, language, encoding, view, executable, ...hash });
      }
      for (const chapter of reader.index.chapters?.keys() ?? []) await reader.passages(chapter);
      await verifyZip(reader instanceof JoinedReader ? reader.open : reader);
      const isWritten = await isAsWritten(snapshot);
      const { leftOut } = stages[lastOpen] ?? {};
      return {
        title,
        page: pageVerdict(isWritten, snapshot),
        ...(leftOut && { leftOut }),
        format: file.format,
        formatVersion: file.formatVersion,
        release,
        bytes: file.bytes,
        source: stages[lastOpen]?.source ?? { name: title },
        files,
        ...(stages.length > 1 && {
          stages: stages.map((stage, at) => ({
            title: stage.title,
            files: stage.isLocked ? 0 : reader.filesOf(at).length,
            commit: stage.isLocked ? undefined : stage.source.commit,
          })),
        }),
        tours: tours.map((tour) => ({ title: tour.title, steps: tour.steps.length })),
        ...(chapters && { chapters: chapters.map((chapter) => ({ title: chapter.title })) }),
        ...locked,
      };
    },
  );
}

function viewKindOf({ unlisted, encoding }: FileEntry, shown: ShownText): ReportFile['view'] {
  if (unlisted) return 'unlisted';
  if (!encoding) return 'binary';
  return shown.cap ? 'truncated' : 'full';
}

function pageVerdict(isWritten: boolean | undefined, snapshot: string): Inspection['page'] {
  if (!isWritten) return isWritten === false ? 'edited' : 'unchecked';
  return isSnapshot(readFileSync(snapshot)) ? 'as-written' : 'pasted';
}
