import type { Translate } from '../base/messages.js';
import type { FileEntry, HiddenChange, StageChange } from '../snapshot/payload.js';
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

/** Names what a file's diff cannot show, or says why it has none. */
export function changeNotices(
  { status, withheld, hidden = [] }: Partial<StageChange>,
  { entry, view }: OpenFile,
  t: Translate,
): string[] {
  if (withheld) return [t('noticeBeforeWithheld')];
  if (status === 'removed') return [t('noticeRemoved')];
  if (status === 'added' && entry.executable) return [t('executableNew')];
  const named = hidden.map((change) => describeHidden(change, t));
  if (!status || status === 'added' || !entry.encoding || view.changes?.hunks.length || view.cellChanges)
    return named;
  if (!view.changes) return [...named, t('noticeNoDiff')];
  return status === 'changed' && named.length === 0 ? [t('noticeSameText')] : named;
}

const FLAG_MESSAGES = {
  newline: ['newlineRemoved', 'newlineAdded'],
  executable: ['executableRemoved', 'executableAdded'],
  bom: ['bomRemoved', 'bomAdded'],
} as const;
const VALUE_MESSAGES = {
  lineEnds: 'lineEndsChanged',
  encoding: 'encodingChanged',
  link: 'linkChanged',
  submodule: 'submoduleChanged',
} as const;

export function describeHidden(change: HiddenChange, t: Translate): string {
  if ('isAdded' in change) return t(FLAG_MESSAGES[change.kind][change.isAdded ? 1 : 0]);
  const ends = [change.before, change.after].map((value) =>
    change.kind === 'submodule' ? value.slice(0, 10) : revealInvisible(value),
  );
  return t(VALUE_MESSAGES[change.kind], { change: ends.join(' → ') });
}

/** What stands in for the content of a change that has no file in the snapshot. Undefined for any other. */
export function absenceOf({ withheld, hidden: [first] = [] }: StageChange, t: Translate): string | undefined {
  if (withheld === 'all') return t('withheld');
  return first?.kind === 'submodule' ? describeHidden(first, t) : undefined;
}
