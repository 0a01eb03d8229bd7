import { countLines } from '../text/lines.js';
import type { Translate } from '../base/messages.js';
import type { Caps, Note } from '../snapshot/payload.js';
import { plainText } from '../documents/rich-text.js';
import { LONGEST_COLOURED_LINE, type ShownText } from '../text/shown-text.js';
import type { OpenFile } from '../snapshot/snapshot-reader.js';

/** What a reader must be told about a file: each cap that cuts it short, with its number, and what is missing. */
export function fileNotices(
  { entry, view }: OpenFile,
  shown: ShownText,
  caps: Partial<Caps>,
  t: Translate,
): string[] {
  const notices = [
    entry.lfs && t('noticeLfs'),
    entry.unlisted && t('noticeUnlisted', { count: caps.maxFiles ?? 0 }),
    shown.cap === 'maxBytes' && t('noticeMaxBytes', { count: caps.maxBytes ?? 0 }),
    shown.cap === 'maxLines' && t('noticeMaxLines', { count: caps.maxLines ?? 0 }),
    view.plain?.includes('cap') && t('noticeMaxHighlight', { count: caps.maxHighlightChars ?? 0 }),
    view.plain?.includes('long-lines') && t('noticeLongLines', { count: LONGEST_COLOURED_LINE }),
    view.plain?.includes('failed') && t('noticeNoColors'),
    ...notesPastCap(view.notes, shown, t),
  ];
  return notices.filter((notice) => typeof notice === 'string');
}

/** Such a note has no line to stand under. */
function notesPastCap(notes: Note[] = [], shown: ShownText, t: Translate): string[] {
  if (!shown.cap) return [];
  const lineCount = countLines(shown.text);
  return notes
    .filter(({ lines }) => lines[0] > lineCount)
    .map(({ lines, text }) => t('noticeNotePastCap', { line: lines[0], text: plainText(text) }));
}
