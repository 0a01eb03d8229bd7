import { mediaTypeOfPath } from '../../format/files/media-types.js';
import { isNotebook } from '../../format/documents/notebook.js';
import type { FileEntry } from '../../format/snapshot/payload.js';
import { isTable } from '../../format/tables/read-table.js';
import type { Source } from '../../format/snapshot/source.js';
import type { Feature, Viewer } from '../../viewer/contract.js';
import { features } from '../../viewer/features/registry.js';
import type { LiveSource } from '../load/live-source.js';
import { loadChunk, chunks } from '../load/load-chunk.js';

let areRegistered = false;

/** Registers the features that show notebooks, tables and clips, if there is such a file. */
export async function loadDisplays(files: FileEntry[]): Promise<void> {
  const isNeeded = files.some((entry) => isNotebook(entry) || isTable(entry) || mediaTypeOfPath(entry.path));
  if (!isNeeded || !(await loadChunk('displays')) || areRegistered) return;
  areRegistered = true;
  // A notebook's display must come before that of any document.
  features.unshift(...(chunks.displays?.() as Feature[]).map(withQuietSearch));
}

/** A feature may read files for the search, which must neither fetch them nor abort the file that is on its way. */
function withQuietSearch(feature: Feature): Feature {
  return {
    ...feature,
    setUp(viewer) {
      const live = viewer.source as LiveSource;
      const source: Partial<Source> = {
        bytes: (entry) => live.bytes(entry),
        file: (entry) => live.peek(entry),
      };
      const added = feature.setUp(Object.create(viewer, { source: { value: source } }) as Viewer);
      const { searchable } = added ?? {};
      if (!searchable) return added;
      return { ...added, searchable: (entry) => (live.isSearchable(entry) ? searchable(entry) : undefined) };
    },
  };
}
