import type { Lines } from '../../../format/text/lines.js';
import type { MarkKind, Span } from '../../../format/snapshot/payload.js';
import { coveredLength } from '../../../format/text/token-runs.js';
import { spanAt } from '../../base/ranges.js';
import type { HighlightedFile } from '../highlighted-file.js';
import { guessComments } from './guess-comments.js';
import { KIND_BY_KEY, NOTATION } from './notation-syntax.js';
import { spansOfStyle } from './token-spans.js';

export interface Notation {
  span: Span;
  lineNumber: number;
  /** The comment that holds it, which may reach past its line. */
  comment: Span;
  effect: { kind: MarkKind } | { word: string };
  lineCount?: number;
}

const COMMENT_STYLE = /(?:^|[ >-])comment(?:$|[ >])/;

/** A line this long with no token at all was passed over by the highlighter, not found to be plain. */
const PASSED_OVER_LENGTH = 1_000;

/** The notations that stand in comments, in order. */
export function* findNotations({ text, tokens }: HighlightedFile, lines: Lines): Generator<Notation> {
  const covered = coveredLength(tokens.runs);
  const known = spansOfStyle(tokens, COMMENT_STYLE);
  let plain: Span[] | undefined;
  let guessed: Span[] | undefined;
  const hasTokens = (start: number, end: number): boolean => {
    if (end > covered) return false;
    if (end - start < PASSED_OVER_LENGTH) return true;
    plain ??= spansOfStyle(tokens, /^$/);
    const plainEnd = spanAt(plain, start)?.[1] ?? 0;
    return plainEnd < end;
  };
  const commentsFor = (lineNumber: number): Span[] => {
    if (hasTokens(lines.startOf(lineNumber), lines.endOf(lineNumber))) return known;
    guessed ??= guessComments(text);
    return guessed;
  };

  for (const match of text.matchAll(NOTATION)) {
    const [typed, key, word = '', count] = match;
    const span: Span = [match.index, match.index + typed.length];
    const lineNumber = lines.numberAt(match.index);
    const comment = spanAt(commentsFor(lineNumber), match.index);
    if (!comment || comment[1] < span[1]) continue;
    const kind = KIND_BY_KEY[key ?? ''];
    const effect = kind ? { kind } : { word: word.replace(/\\(.)/g, '$1') };
    yield { span, lineNumber, comment, effect, lineCount: count === undefined ? undefined : Number(count) };
  }
}
