import type { FileEntry, SourceInfo } from '../../format/payload.js';
import { shownText, type ShownText } from '../../format/shown-text.js';
import type { ReportFile } from '../base/report.js';
import type { OutputFormat } from '../config/options.js';
import { verifiedBytes, withSnapshot } from '../pack/read-snapshot.js';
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
}

/** Lists a snapshot, after reading every file of every stage to verify it. Rejects unless it is whole. */
export function inspect(snapshot: string): Promise<Inspection> {
  return withSnapshot(snapshot, async ({ reader, format, formatVersion, bytes }) => {
    const { title, release, stages, tours, caps } = reader.index;
    const last = new Set(reader.filesOf(stages.length - 1));
    const files: Inspection['files'] = [];
    for (const entry of reader.index.files) {
      const { path, language = 'plain', encoding = 'binary' } = entry;
      const { text } = await reader.file(entry);
      await verifiedBytes(reader, entry);
      const view = viewKindOf(entry, shownText(text, caps));
      if (last.has(entry))
        files.push({
          path,
          bytes: entry.bytes,
          language,
          encoding,
          view,
          executable: Boolean(entry.executable),
        });
    }
    await verifyZip(reader);
    return {
      title,
      format,
      formatVersion,
      release,
      bytes,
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
    };
  });
}

function viewKindOf({ unlisted, encoding }: FileEntry, shown: ShownText): ReportFile['view'] {
  if (unlisted) return 'unlisted';
  if (!encoding) return 'binary';
  return shown.cap ? 'truncated' : 'full';
}
