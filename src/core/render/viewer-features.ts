import { imageTypeOf } from '../../format/files/image-types.js';
import { mediaTypeOf } from '../../format/files/media-types.js';
import { isNotebook } from '../../format/documents/notebook.js';
import type { RichFeature, SnapshotIndex } from '../../format/snapshot/payload.js';
import { isTable } from '../../format/tables/read-table.js';
import { extensionOf } from '../../format/base/tree-path.js';

/** When a snapshot needs each folder of src/viewer/features. One that has no row here is always carried. */
const NEEDS: Record<string, (index: SnapshotIndex) => boolean> = {
  prose: (index) => holds(index, 'prose') || hasDocuments(index),
  lock: ({ lock }) => lock !== undefined,
  tours: ({ tours }) => tours.length > 0,
  stages: ({ stages }) => stages.length > 1,
  changes: ({ stages }) => stages.length > 1 || stages[0]?.description !== undefined,
  documents: (index) => hasDocuments(index) || index.files.some(imageTypeOf),
  outline: hasDocuments,
  symbols: ({ symbols }) => symbols !== undefined,
  maths: (index) => holds(index, 'maths'),
  diagrams: (index) => holds(index, 'diagrams'),
  remarks: (index) => holds(index, 'remarks'),
  media: (index) => holds(index, 'media') || index.files.some(mediaTypeOf),
  notebooks: ({ files }) => files.some(isNotebook),
  'cell-changes': ({ stages, files }) => stages.length > 1 && files.some(isNotebook),
  tables: ({ files }) => files.some(isTable),
};

/** An embed made with `--no-viewer` may borrow the viewer of another on its page, and could always count on these. */
const IN_EVERY_EMBED = ['prose', 'tours', 'stages', 'changes', 'documents'];

export function needsFeature(index: SnapshotIndex, isPage: boolean, feature: string): boolean {
  // Carrying only what the locked stages use would tell what is in them.
  if (index.lock) return true;
  return (!isPage && IN_EVERY_EMBED.includes(feature)) || (NEEDS[feature]?.(index) ?? true);
}

function holds({ richFeatures = [] }: SnapshotIndex, feature: RichFeature): boolean {
  return richFeatures.includes(feature);
}

function hasDocuments({ files }: SnapshotIndex): boolean {
  return files.some(({ language, path }) => language === 'markdown' || extensionOf(path) === 'ipynb');
}
