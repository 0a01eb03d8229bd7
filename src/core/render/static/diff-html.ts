import { cappedDiff } from '../../../format/diff/capped-diff.js';
import { digitsOf, foldedRuns, numberColumns, type DiffLine } from '../../../format/diff/diff-lines.js';
import { marksInDiff } from '../../../format/diff/marks-in-diff.js';
import type { Translate } from '../../../format/base/messages.js';
import type { Caps, Changes, LineRange } from '../../../format/snapshot/payload.js';
import type { RichText } from '../../../format/documents/rich-text.js';
import type { OpenFile } from '../../../format/snapshot/snapshot-reader.js';
import { visibleHtml } from '../escape-html.js';
import { notesAfter } from '../notes-after.js';
import type { CodeWriter } from './code-writer.js';

interface Diff {
  old: OpenFile;
  file: OpenFile;
  changes: Changes;
  /** Unchanged lines that must show too. */
  wanted: LineRange[];
  caps: Partial<Caps>;
  t: Translate;
}

export interface DiffTools {
  code: CodeWriter;
  /** Each line of the new text gets the anchor `<id>-<number>`. */
  id: string;
  prose(note: RichText): string;
}

/** A unified diff with two columns of numbers. A count stands for each long run of unchanged lines. */
export function diffHtml(
  { old, file, changes, wanted, caps, t }: Diff,
  { code, id, prose }: DiffTools,
): string {
  const { before, now, lines, notice } = cappedDiff({ old, file, changes }, caps, t);
  const digits = digitsOf(lines);
  const isWanted = (line: number): boolean => wanted.some(([first, last]) => first <= line && line <= last);
  const folds = new Map(foldedRuns(lines, now, isWanted));

  const rowOf = (each: DiffLine): string => {
    const { line, change } = each;
    const sign = change ? { ins: '+', del: '−' }[change] : ' ';
    const numbers = `data-numbers="${numberColumns(each, digits)} ${sign}"`;
    if (change === 'del')
      return code.row(`data-old-line=${line} ${numbers}`, ['del'], before.text.piecesOf(line));
    const marks = [...(change ? [change] : []), ...marksInDiff(now.text.marksOf(line))];
    return code.row(`id=${id}-${line} data-line=${line} ${numbers}`, marks, now.text.piecesOf(line));
  };

  let html = notice ? `<p class="notice">${visibleHtml(notice)}</p>` : '';
  let rows = '';
  const endBlock = (after: string): void => {
    html += (rows && `<pre dir="ltr" class="digits${digits}">${rows}</pre>`) + after;
    rows = '';
  };
  let foldEnd = -1;
  lines.forEach((each, index) => {
    if (folds.has(index)) {
      foldEnd = folds.get(index) ?? index;
      // A link may point at a line that is left out.
      const anchors = lines.slice(index, foldEnd + 1).map(({ line }) => `<a id=${id}-${line}></a>`);
      endBlock(
        `<p class="gap">${anchors.join('')}${visibleHtml(t('unchangedLines', { count: anchors.length }))}</p>`,
      );
    }
    if (index <= foldEnd) return;
    rows += rowOf(each);
    if (each.change === 'del') return;
    for (const note of notesAfter(each.line, now.text.lines.count, now.view.notes))
      endBlock(`<aside role="note">${prose(note.text)}</aside>`);
  });
  endBlock('');
  return html;
}
