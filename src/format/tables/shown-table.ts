import { fileNotices } from '../files/file-notices.js';
import type { Translate } from '../base/messages.js';
import type { Caps } from '../snapshot/payload.js';
import { readTable, type Table } from './read-table.js';
import { shownText } from '../text/shown-text.js';
import type { OpenFile } from '../snapshot/snapshot-reader.js';

/** A wider table shows only so many. */
export const MAX_COLUMNS = 500;

/** The part of a table that the caps let a reader see, and what to say of it. */
export function showTable(
  file: OpenFile,
  caps: Partial<Caps>,
  t: Translate,
): { table: Table; notices: string[]; isCut: boolean } {
  const shown = shownText(file.text, caps);
  const table = readTable(shown.text, file.entry.path, shown.cap !== undefined || file.isPartial);
  // A table has no colours, so a cap on them costs it nothing.
  const notices = fileNotices({ ...file, view: { ...file.view, plain: [] } }, shown, caps, t);
  if (table.columnCount > MAX_COLUMNS) notices.push(t('noticeMaxColumns', { count: MAX_COLUMNS }));
  return { table, notices, isCut: shown.cap !== undefined };
}
