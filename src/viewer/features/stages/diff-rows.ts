import { runsOf } from '../../../format/flag-runs.js';
import type { Caps, Changes } from '../../../format/payload.js';
import type { OpenFile } from '../../../format/snapshot-reader.js';
import { linesOf, notedLines, styled, type Row, type Rows } from '../../code/rows.js';

const CONTEXT_LINES = 3;
/** A bar for fewer lines than this would save no room. */
const SHORTEST_FOLDED_RUN = 4;

export function removedRows(file: OpenFile, caps: Partial<Caps>): Rows {
  const text = styled(file, caps);
  return { rows: linesOf(file, text, [1, Infinity], 'del'), text, oldText: text, bars: [] };
}

export function diffRows(old: OpenFile, file: OpenFile, changes: Changes, caps: Partial<Caps>): Rows {
  const text = styled(file, caps);
  const oldText = styled(old, caps);
  text.overlay('changed', changes.newWords);
  oldText.overlay('changed', changes.oldWords);
  const parts: Row[][] = [];
  let next = 1;
  for (const [oldStart, oldCount, newStart, newCount] of changes.hunks) {
    if (newStart > text.lines.count) break;
    parts.push(
      linesOf(file, text, [next, newStart]),
      linesOf(old, oldText, [oldStart + 1, oldStart + oldCount], 'del'),
    );
    parts.push(linesOf(file, text, [newStart + 1, newStart + newCount], 'ins'));
    next = newStart + newCount + 1;
  }
  const rows = [...parts.flat(), ...linesOf(file, text, [next, Infinity])];

  const noted = notedLines(file);
  const isFolded = rows.map(() => true);
  rows.forEach(({ line, change }, index) => {
    if (change || noted.has(line) || text.marksOf(line).length > 0) {
      isFolded.fill(false, Math.max(0, index - CONTEXT_LINES), index + CONTEXT_LINES + 1);
    }
  });
  return { rows, text, oldText, bars: runsOf(isFolded, SHORTEST_FOLDED_RUN) };
}
