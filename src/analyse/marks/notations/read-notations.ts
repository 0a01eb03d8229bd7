import type { Lines } from '../../../format/text/lines.js';
import type { Annotations, LineMark, LineRange, Span } from '../../../format/snapshot/payload.js';
import { groupBy } from '../../base/group-by.js';
import { mergeLineRanges, mergeSpans, spanAt } from '../../base/ranges.js';
import type { HighlightedFile } from '../highlighted-file.js';
import { commentCutter } from './cut-comment.js';
import { findNotations, type Notation } from './find-notations.js';

/** What the notations in a file's comments mark, and what View and Copy leave out for their sake. */
export function readNotations(
  file: HighlightedFile,
  lines: Lines,
): Required<Pick<Annotations, 'marks' | 'words' | 'cuts' | 'hiddenLines'>> {
  const cutComment = commentCutter(file);
  const noted = [...groupBy(findNotations(file, lines), (notation) => notation.lineNumber)].map(
    ([lineNumber, notations]) => {
      const line: Span = [lines.startOf(lineNumber), lines.endOf(lineNumber)];
      const comments = [...groupBy(notations, (notation) => notation.comment)].map(([comment, inside]) => ({
        comment,
        ...cutComment({ line, comment, notations: inside.map((notation) => notation.span) }),
      }));
      const cuts = mergeSpans(comments.flatMap((comment) => comment.cuts));
      const isHidden = isBlankBut(cuts, line, file.text);
      const commentSpans = comments.map(({ comment }) => comment);
      const isAlone = comments.every(({ isBare }) => isBare) && isBlankBut(commentSpans, line, file.text);
      return {
        lineNumber,
        notations,
        cuts,
        isHidden,
        // A notation on a line of its own applies from the next line.
        first: isHidden || isAlone ? lineNumber + 1 : lineNumber,
      };
    },
  );

  const hiddenLines = noted.filter((line) => line.isHidden).map((line) => line.lineNumber);
  const nextShown = new Map<number, number>();
  for (const hidden of hiddenLines.toReversed())
    nextShown.set(hidden, nextShown.get(hidden + 1) ?? hidden + 1);

  const marks: LineMark[] = [];
  const searches: { word: string; range: LineRange }[] = [];
  for (const { notations, first } of noted) {
    // As in Shiki, hidden lines count towards the N of `[!code ++:N]`. A notation still marks at least
    // the next shown line, so that two notation lines in a row both apply to the code below them.
    const shown = nextShown.get(first) ?? first;
    for (const { effect, lineCount = 'word' in effect ? Infinity : 1 } of notations) {
      if (lineCount === 0 || shown > lines.count) continue;
      const range: LineRange = [shown, Math.min(lines.count, Math.max(shown, first + lineCount - 1))];
      if ('word' in effect) searches.push({ word: effect.word, range });
      else marks.push({ kind: effect.kind, lines: range });
    }
  }
  const words = findWords(
    searches,
    noted.flatMap((line) => line.notations),
    lines,
  );
  return { marks, words, cuts: noted.flatMap((line) => (line.isHidden ? [] : line.cuts)), hiddenLines };
}

function findWords(
  searches: { word: string; range: LineRange }[],
  notations: Notation[],
  lines: Lines,
): Span[] {
  const unseen = notations.map((notation) => notation.span);
  const words: Span[] = [];
  for (const [word, group] of groupBy(searches, (search) => search.word)) {
    for (const [first, last] of mergeLineRanges(group.map((search) => search.range))) {
      const start = lines.startOf(first);
      const text = lines.text.slice(start, lines.endOf(last));
      for (let at = text.indexOf(word); at >= 0; at = text.indexOf(word, at + word.length)) {
        if (!spanAt(unseen, start + at)) words.push([start + at, start + at + word.length]);
      }
    }
  }
  return words;
}

/** Says whether a line holds only white space outside these sorted spans. */
function isBlankBut(spans: Span[], line: Span, text: string): boolean {
  let at = line[0];
  for (const [start, end] of spans) {
    if (text.slice(at, start).trim() !== '') return false;
    at = end;
  }
  return text.slice(at, line[1]).trim() === '';
}
