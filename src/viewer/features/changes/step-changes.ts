import type { Viewer } from '../../contract.js';
import { changedFiles } from './changed-files.js';
import { hunksIn } from './hunks.js';

/** Goes to the next or the previous hunk, in this file or another. A file that shows no hunks is one change. */
export async function stepChanges(viewer: Viewer, direction: 1 | -1): Promise<void> {
  if (viewer.content?.stepChange?.(direction) || hunksIn(viewer.content?.code)?.step(direction)) return;
  const changed = changedFiles(viewer.index, viewer.files);
  const open = changed.findIndex(({ path }) => path === viewer.store.state.place.file);
  const file = (open < 0 && direction < 0 ? changed.at(-1) : changed[open + direction])?.path;
  if (file === undefined) return viewer.say(viewer.t('noMoreChanges'));
  await viewer.go({ file });
  // The reader may have gone elsewhere while the file loaded.
  if (viewer.store.state.place.file === file)
    hunksIn(viewer.content?.code)?.showEnd(direction > 0 ? 'first' : 'last');
}
