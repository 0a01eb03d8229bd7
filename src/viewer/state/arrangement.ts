import { inTreeOrder } from '../../format/files/file-tree.js';
import type { SnapshotIndex } from '../../format/snapshot/payload.js';
import type { StageFiles } from './stage-files.js';
import { isSidebarShown, type State } from './state.js';

/** More names than this are better read in the tree. */
const MOST_UNASKED_TABS = 8;

/** Says whether a snapshot is one file and nothing to steer by, which an embed shows as a code block. */
export function isLoneFile({ files, stages, tours, chapters, description }: SnapshotIndex): boolean {
  return files.length === 1 && stages.length === 1 && tours.length === 0 && !chapters && !description;
}

/** A code block has one bar. Fullscreen, or a key that opens the sidebar, makes it a whole viewer. */
export function isBlock(index: SnapshotIndex, isPage: boolean, state: State): boolean {
  return !isPage && !index.layout && isLoneFile(index) && !state.isFullscreen && !isSidebarShown(state);
}

/** The author's reading order. Without one, a small embed whose tree is in the drawer has a tab for each file. */
export function tabPaths(index: SnapshotIndex, files: StageFiles, isPage: boolean, state: State): string[] {
  const listed = index.tabs.filter((tab) => files.has(tab));
  const needsOverview = !isPage && state.frame.size === 'narrow' && files.inTree.length <= MOST_UNASKED_TABS;
  if (listed.length > 1) return listed;
  return needsOverview && files.inTree.length > 1 ? inTreeOrder(files.inTree).map(({ path }) => path) : [];
}
