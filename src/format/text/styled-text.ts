import { Lines } from './lines.js';
import type { Annotations, MarkKind, Span } from '../snapshot/payload.js';
import type { LazyTokenRuns } from './token-runs.js';

/** A range of characters with a look or a meaning of its own, laid over the tokens. */
export interface Overlay {
  span: Span;
  /** Text under a `cut` is not shown. */
  kind: 'cut' | 'word' | 'noted' | 'prompt' | 'changed' | 'match' | 'link' | 'invisible' | 'space' | 'tab';
}

/** A stretch of one line in which nothing changes. */
export interface Piece<O extends Overlay = Overlay> {
  text: string;
  style: string;
  /** The overlays that cover it, in the order in which they start. */
  overlays: O[];
}

/** Controls, direction overrides, zero-width and tag characters: they make code read unlike it runs. */
const INVISIBLE =
  // eslint-disable-next-line no-control-regex, no-misleading-character-class
  /[\0-\x08\x0b-\x1f\x7f-\x9f\xad\u061c\u115f\u1160\u180e\u200b-\u200f\u2028-\u202e\u2060-\u2064\u2066-\u2069\u3164\ufeff\uffa0\u{e0001}-\u{e007f}\u{e0100}-\u{e01ef}]/gu;

/** A joiner inside an emoji, or between letters of a script that needs one, is ordinary spelling, so it is not revealed. */
const SPELLING =
  // eslint-disable-next-line no-misleading-character-class -- These are ranges of whole scripts.
  /[\p{Extended_Pictographic}\p{Emoji_Modifier}]\ufe0f?\u200d\p{Extended_Pictographic}|[\u0600-\u06ff\u0900-\u0dff][\u200c\u200d][\u0600-\u06ff\u0900-\u0dff]/u;

/** A text with its tokens and annotations, which the viewer, the static page and the terminal draw by line. */
export class StyledText {
  readonly lines: Lines;
  readonly #tokens: LazyTokenRuns;
  /** Where each run starts, then where the last one ends. */
  readonly #runStarts: number[] = [0];
  readonly #overlays = new Map<number, Overlay[]>();
  readonly #marks = new Map<number, Set<MarkKind>>();

  constructor(text: string, tokens: LazyTokenRuns, annotations: Annotations = {}) {
    this.lines = new Lines(text);
    this.#tokens = tokens;

    this.overlay('cut', annotations.cuts);
    this.overlay('word', annotations.words);
    this.overlay('prompt', annotations.session?.prompts);
    this.overlay(
      'noted',
      annotations.notes?.flatMap(({ span }) => (span ? [span] : [])),
    );
    for (const { kind, lines } of annotations.marks ?? []) {
      for (let line = lines[0]; line <= Math.min(lines[1], this.lines.count); line++) {
        this.#marks.set(line, (this.#marks.get(line) ?? new Set<MarkKind>()).add(kind));
      }
    }
  }

  overlay(kind: Overlay['kind'], spans: readonly Span[] = []): void {
    for (const span of spans) {
      for (let line = this.lines.numberAt(span[0]); line <= this.lines.numberAt(span[1] - 1); line++) {
        const overlays = this.#overlays.get(line) ?? [];
        overlays.push({ kind, span });
        this.#overlays.set(line, overlays);
      }
    }
  }

  marksOf(lineNumber: number): MarkKind[] {
    return [...(this.#marks.get(lineNumber) ?? [])];
  }

  /** Says whether a span lies inside one token. */
  isWithinRun([start, end]: Span): boolean {
    return this.#runAt(start) === this.#runAt(end - 1);
  }

  /** What a line shows, from left to right. */
  piecesOf<O extends Overlay>(lineNumber: number, extra: readonly O[] = []): Piece<O | Overlay>[] {
    const { text } = this.lines;
    const start = this.lines.startOf(lineNumber);
    const end = this.lines.endOf(lineNumber);
    this.#reach(end);
    const waiting = [...(this.#overlays.get(lineNumber) ?? []), ...extra, ...invisibleIn(text, start, end)];
    waiting.sort((a, b) => a.span[0] - b.span[0] || b.span[1] - a.span[1]).reverse();

    const pieces: Piece<O | Overlay>[] = [];
    let overlays: (O | Overlay)[] = [];
    for (let at = start, run = this.#runAt(start); at < end;) {
      while ((waiting.at(-1)?.span[0] ?? Infinity) <= at) overlays = overlays.concat(waiting.splice(-1));
      if (overlays.length > 0) overlays = overlays.filter(({ span }) => span[1] > at);
      const runEnd = this.#runStarts[run + 1] ?? Infinity;
      let stop = Math.min(end, runEnd, waiting.at(-1)?.span[0] ?? Infinity);
      for (const { span } of overlays) stop = Math.min(stop, span[1]);
      if (!overlays.some(({ kind }) => kind === 'cut')) {
        const style = this.#tokens.styles[this.#tokens.runs[run * 2] ?? 0] ?? '';
        pieces.push({ text: text.slice(at, stop), style, overlays });
      }
      at = stop;
      if (at === runEnd) run++;
    }
    return pieces;
  }

  /** Decodes the runs up to an offset, and records where each starts. */
  #reach(offset: number): void {
    const { runs, more } = this.#tokens;
    const starts = this.#runStarts;
    if ((starts.at(-1) ?? 0) >= offset) return;
    for (const value of more?.(offset) ?? []) runs.push(value);
    for (let at = starts.length * 2 - 1; at < runs.length; at += 2)
      starts.push((starts.at(-1) ?? 0) + (runs[at] ?? 0));
  }

  #runAt(offset: number): number {
    let low = 0;
    for (let high = this.#runStarts.length - 1; low < high;) {
      const middle = (low + high + 1) >> 1;
      if ((this.#runStarts[middle] ?? 0) <= offset) low = middle;
      else high = middle - 1;
    }
    return low;
  }
}

/** `U+202E`. */
export function codePointLabel(character: string): string {
  return `U+${(character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0')}`;
}

/** A name or message with each invisible character spelled out, such as `<U+202E>`. */
export function revealInvisible(text: string): string {
  return text.replace(INVISIBLE, (character, at: number) =>
    isSpelling(text, at) ? character : `<${codePointLabel(character)}>`,
  );
}

function invisibleIn(text: string, start: number, end: number): Overlay[] {
  const line = text.slice(start, end);
  if (line.search(INVISIBLE) < 0) return [];
  return [...line.matchAll(INVISIBLE)]
    .filter(({ index }) => !isSpelling(line, index))
    .map(({ 0: found, index }) => ({
      kind: 'invisible',
      span: [start + index, start + index + found.length],
    }));
}

function isSpelling(text: string, at: number): boolean {
  return /[\u200c\u200d]/.test(text.charAt(at)) && SPELLING.test(text.slice(Math.max(0, at - 3), at + 3));
}
