import type { Span } from '../../../format/snapshot/payload.js';
import { spanAt } from '../../base/ranges.js';
import type { HighlightedFile } from '../highlighted-file.js';
import { spansOfStyle } from './token-spans.js';

/** One line's part of a comment, with the notations in it. */
export interface NotedComment {
  line: Span;
  comment: Span;
  /** At least one. */
  notations: Span[];
}

export interface CommentCuts {
  cuts: Span[];
  /** The comment says nothing besides its notations. */
  isBare: boolean;
}

/** Whatever signs a language opens or closes a comment with, and the few words that do. */
const DELIMITER = /^(?:[!-/:-@[-`{-~⍝]*|@?rem|dnl|nb\.|btw)$/i;

/** What may go from one line of a longer comment and leave that comment whole. */
const LINE_MARKER = /^(?:\/\/+|#+|--|;+|%+|\*|)$/;

/** The second marker of `// why // [!code ++]`. */
const TRAILING_MARKER = /(?<=\s)(?:\/\/|#|--|;;?|%%?)$/;

/** Makes a function that says what View and Copy leave out of a comment of this file. */
export function commentCutter(file: HighlightedFile): (noted: NotedComment) => CommentCuts {
  const { text } = file;
  const isJsxChild = jsxChildTest(file);
  return ({ line, comment, notations }) => {
    const withSpaceBefore = (start: number, end: number): Span => [skipSpaceBack(text, start, line[0]), end];
    const start = Math.max(comment[0], line[0]);
    const end = Math.min(comment[1], line[1]);
    const firstStart = notations[0]?.[0] ?? start;
    const lastEnd = notations.at(-1)?.[1] ?? end;
    const before = text.slice(start, firstStart).trimEnd();
    const opener = before.trimStart();
    const closer = text.slice(lastEnd, end).trim();
    const gaps = notations.slice(1).map(([next], index) => text.slice(notations[index]?.[1], next).trim());
    const areTogether = gaps.every((gap) => LINE_MARKER.test(gap));
    const isLineComment = opener !== '' && opener !== '*' && LINE_MARKER.test(opener);
    const isBare =
      areTogether && DELIMITER.test(opener) && (isLineComment ? closer === '' : DELIMITER.test(closer));

    const isWhole =
      skipSpaceBack(text, comment[1], end) === end && text.slice(comment[0], start).trim() === '';
    if (isBare && (isWhole || (LINE_MARKER.test(opener) && closer === ''))) {
      const braces = text[start - 1] === '{' && text[end] === '}' && isJsxChild(start - 1) ? 1 : 0;
      return { cuts: [withItsSpace(text, [start - braces, end + braces], line)], isBare };
    }
    if (!areTogether) return { cuts: notations.map((span) => withSpaceBefore(...span)), isBare };
    const marker = closer === '' && !isBare ? TRAILING_MARKER.exec(before) : null;
    return { cuts: [withSpaceBefore(marker ? start + marker.index : firstStart, lastEnd)], isBare };
  };
}

/** Widens a cut by the space before it. If that space is indentation or separates two words, by the space after. */
function withItsSpace(text: string, [start, end]: Span, line: Span): Span {
  const spaceStart = skipSpaceBack(text, start, line[0]);
  const spaceAfter = text.slice(end, line[1]).search(/\S/);
  if (spaceAfter < 0) return [spaceStart, line[1]];
  const isSpaceNeeded = spaceStart === line[0] || /\w/.test(text.charAt(end));
  return isSpaceNeeded ? [start, end + spaceAfter] : [spaceStart, end];
}

const JSX_LANGUAGES = new Set(['jsx', 'tsx', 'javascript', 'plain']);

/** Braces around a comment go with it among JSX children, but not as the body of a function. */
function jsxChildTest({ text, language, tokens }: HighlightedFile): (braceAt: number) => boolean {
  let children: Span[] | undefined;
  return (braceAt) => {
    if (!JSX_LANGUAGES.has(language)) return false;
    children ??= spansOfStyle(tokens, /(?:^|>)plain-text$/);
    if (spanAt(children, braceAt - 1)) return true;
    const end = skipSpaceBack(text, braceAt, 0);
    const before = text.slice(Math.max(0, end - 200), end);
    // The `<` of a type argument, as in `Promise<void>`, follows a name, and that of a tag does not.
    return (
      /(?:\/>|<\/[\w.:-]*>|(?<![\w.])<(?:[a-z][^<>]*)?(?<!=)>|["}]\s*>)$/i.test(before) ||
      text[braceAt - 1] === '}'
    );
  };
}

function skipSpaceBack(text: string, from: number, limit: number): number {
  let at = from;
  while (at > limit && ' \t\n'.includes(text.charAt(at - 1))) at--;
  return at;
}
