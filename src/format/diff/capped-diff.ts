import type { Translate } from '../base/messages.js';
import type { Caps, Changes, Span } from '../snapshot/payload.js';
import type { OpenFile } from '../snapshot/snapshot-reader.js';
import { countLines } from '../text/lines.js';
import { shownText } from '../text/shown-text.js';
import { StyledText } from '../text/styled-text.js';
import { CONTEXT_LINES, diffLines, type DiffLine, type DiffSide } from './diff-lines.js';

export interface CappedDiff {
  before: DiffSide;
  now: DiffSide;
  lines: DiffLine[];
  /** Set when a change lies past a cap. It replaces what is said of the file's own caps. */
  notice?: string;
}

/** A diff within the caps. They count what it shows, so a change far down a long file is still seen. */
export function cappedDiff(
  { old, file, changes }: { old: OpenFile; file: OpenFile; changes: Changes },
  caps: Partial<Caps>,
  t: Translate,
): CappedDiff {
  const [oldCount = 0, newCount = 0] = [old, file].map(({ text }) => {
    const shown = shownText(text, caps);
    return shown.cap ? countLines(shown.text) - 1 : Infinity;
  });
  const isPastCap = changes.hunks.some(
    ([oldStart, removed, newStart, added]) => oldStart + removed > oldCount || newStart + added > newCount,
  );
  const sideOf = ({ text, tokens, view }: OpenFile, words: Span[]): DiffSide => {
    const styled = new StyledText(shownText(text, isPastCap ? {} : caps).text, tokens, view);
    styled.overlay('changed', words);
    return { text: styled, view };
  };
  const [before, now] = [sideOf(old, changes.oldWords), sideOf(file, changes.newWords)];
  const all = diffLines(before, now, changes);
  if (!isPastCap) return { before, now, lines: all };

  const isNearChange = (index: number): boolean =>
    all.slice(Math.max(0, index - CONTEXT_LINES), index + CONTEXT_LINES + 1).some(({ change }) => change);
  // Each side has the caps to itself, as it has in a file of its own.
  const room = [0, 1].map(() => ({
    lines: caps.maxLines ?? Infinity,
    characters: caps.maxBytes ?? Infinity,
  }));
  let isCut = false;
  const lines = all.filter(({ line, change }, index) => {
    if (!isNearChange(index)) return line <= newCount;
    const own = room[Number(change === 'del')] as (typeof room)[number];
    own.characters -= (change === 'del' ? before : now).text.lines.textOf(line).length;
    const fits = own.lines-- > 0 && own.characters >= 0;
    isCut ||= !fits && change !== undefined;
    return fits;
  });
  return { before, now, lines, notice: t(isCut ? 'noticeDiffCut' : 'noticeDiffPastCap') };
}
