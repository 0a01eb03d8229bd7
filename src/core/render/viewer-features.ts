import { imageTypeOf } from '../../format/files/image-types.js';
import { mediaTypeOf } from '../../format/files/media-types.js';
import { isNotebook } from '../../format/documents/notebook.js';
import type { RichFeature, SnapshotIndex } from '../../format/snapshot/payload.js';
import { isTable } from '../../format/tables/read-table.js';
import { extensionOf } from '../../format/base/tree-path.js';

interface ViewerFeature {
  /** Its folder in src/viewer/features, whose index.ts is its entry. */
  name: string;
  isUsedBy(index: SnapshotIndex, isPage: boolean): boolean;
  /** An embed made with `--no-viewer` may borrow the viewer of another on its page, and could always count on these. */
  isInEveryEmbed?: boolean;
}

/** Every feature of the viewer. Panels follow this order, and of two displays that fit a file, the earlier wins. */
export const VIEWER_FEATURES: ViewerFeature[] = [
  { name: 'prose', isUsedBy: (index) => holds(index, 'prose') || hasDocuments(index), isInEveryEmbed: true },
  { name: 'guide', isUsedBy: ({ chapters }) => chapters !== undefined },
  {
    name: 'reading',
    isUsedBy: ({ tours, chapters, stages }) =>
      tours.length > 0 || chapters !== undefined || stages.some(({ description }) => description),
    isInEveryEmbed: true,
  },
  { name: 'cell-changes', isUsedBy: ({ stages, files }) => stages.length > 1 && files.some(isNotebook) },
  { name: 'notebooks', isUsedBy: ({ files }) => files.some(isNotebook) },
  {
    name: 'changes',
    isUsedBy: ({ stages }) => stages.length > 1,
    isInEveryEmbed: true,
  },
  { name: 'stages', isUsedBy: ({ stages }) => stages.length > 1, isInEveryEmbed: true },
  {
    name: 'documents',
    isUsedBy: (index) => hasDocuments(index) || index.files.some(imageTypeOf),
    isInEveryEmbed: true,
  },
  { name: 'slide', isUsedBy: ({ layout }) => layout === 'slide' },
  { name: 'lock', isUsedBy: isLocked },
  { name: 'maths', isUsedBy: (index) => holds(index, 'maths') },
  { name: 'diagrams', isUsedBy: (index) => holds(index, 'diagrams') },
  { name: 'remarks', isUsedBy: (index) => holds(index, 'remarks') },
  { name: 'media', isUsedBy: (index) => holds(index, 'media') || index.files.some(mediaTypeOf) },
  { name: 'tables', isUsedBy: ({ files }) => files.some(isTable) },
  { name: 'outline', isUsedBy: (index) => hasDocuments(index) || index.symbols !== undefined },
  { name: 'symbols', isUsedBy: ({ symbols }) => symbols !== undefined },
  { name: 'notes', isUsedBy: (_, isPage) => isPage },
];

/** The names of the features that a snapshot carries, in order. */
export function featuresFor(index: SnapshotIndex, isPage: boolean): string[] {
  const isCarried = ({ isUsedBy, isInEveryEmbed }: ViewerFeature): boolean =>
    // Carrying only what the locked stages use would tell what is in them.
    isLocked(index) || (!isPage && isInEveryEmbed) || isUsedBy(index, isPage);
  return VIEWER_FEATURES.filter(isCarried).map(({ name }) => name);
}

function isLocked({ lock, locks }: SnapshotIndex): boolean {
  return (lock ?? locks) !== undefined;
}

function holds({ richFeatures = [] }: SnapshotIndex, feature: RichFeature): boolean {
  return richFeatures.includes(feature);
}

function hasDocuments({ files }: SnapshotIndex): boolean {
  return files.some(({ language, path }) => language === 'markdown' || extensionOf(path) === 'ipynb');
}
