import type { Translate } from '../base/messages.js';
import type { FileEntry, StageChange } from '../snapshot/payload.js';
import type { OpenFile } from '../snapshot/snapshot-reader.js';
import { revealInvisible } from '../text/styled-text.js';

type Status = StageChange['status'];

/** In the order in which they are counted for a reader. */
export const CHANGE_STATUSES: Status[] = ['added', 'changed', 'renamed', 'removed'];

export function totalLines(changes: readonly StageChange[]): { added: number; removed: number } {
  const total = { added: 0, removed: 0 };
  for (const { lines: [added, removed] = [0, 0] } of changes) {
    total.added += added;
    total.removed += removed;
  }
  return total;
}

/** The path that a renamed file had. */
export function changeFacts(
  status: Status | undefined,
  previous: FileEntry | undefined,
  t: Translate,
): string[] {
  return status === 'renamed' && previous ? [t('renamedFrom', { path: revealInvisible(previous.path) })] : [];
}

/** Says why a file that a stage touches shows no diff. */
export function changeNotices(
  status: Status | undefined,
  { entry, view }: OpenFile,
  t: Translate,
  withheld?: StageChange['withheld'],
): string[] {
  if (withheld) return [t('noticeBeforeWithheld')];
  if (status === 'removed') return [t('noticeRemoved')];
  if (!status || status === 'added' || !entry.encoding || view.changes?.hunks.length || view.cellChanges)
    return [];
  if (!view.changes) return [t('noticeNoDiff')];
  return status === 'changed' ? [t('noticeSameText')] : [];
}
