import { Lines } from '../../format/text/lines.js';
import {
  coveredLength,
  forEachRun,
  nestStyle,
  RunBuilder,
  type TokenRuns,
} from '../../format/text/token-runs.js';
import { findHunks, type PatchHunk } from './find-hunks.js';

type HighlightFile = (code: string, path: string) => TokenRuns | undefined;

/** Prism's styles for a line of a hunk, by its sign. */
const LINE_STYLES: Record<string, { prefix: string; line: string }> = {
  '-': { prefix: 'deleted-sign deleted>prefix deleted', line: 'deleted-sign deleted>line' },
  '+': { prefix: 'inserted-sign inserted>prefix inserted', line: 'inserted-sign inserted>line' },
  ' ': { prefix: 'unchanged>prefix unchanged', line: 'unchanged>line' },
};

/**
 * Nests the tokens of each patched file's language inside the lines of its hunks. The result covers as
 * much of the text as `diffTokens` does.
 */
export function highlightPatch(text: string, diffTokens: TokenRuns, highlightFile: HighlightFile): TokenRuns {
  const lines = new Lines(text.slice(0, coveredLength(diffTokens.runs)));
  const builder = new RunBuilder();
  const add = (style: string, length: number): void => builder.add(builder.idOf(style), length);
  // In a mail, the list items of the message and the `-- ` before the signature only look like removals.
  const isMail = /^From [\da-f]{40,64} /.test(text);
  const addOutside = (style: string, length: number): void =>
    add(isMail && style !== 'coord' ? '' : style, length);
  const outer = new RunReader(diffTokens);
  let at = 0;

  for (const hunk of findHunks(lines)) {
    const sides = highlightSides(hunk, lines, highlightFile);
    for (let lineNumber = hunk.first; lineNumber <= hunk.last; lineNumber++) {
      const start = lines.startOf(lineNumber);
      const sign = lines.text.charAt(start);
      const styles = LINE_STYLES[sign];
      if (!styles) continue;
      outer.read(start - at, addOutside);
      at = Math.min(lines.endOf(lineNumber) + 1, lines.text.length);
      outer.read(at - start);

      const codeLength = lines.endOf(lineNumber) - start - 1;
      const [shown, other] = sign === '-' ? [sides.old, sides.new] : [sides.new, sides.old];
      add(styles.prefix, 1);
      shown.read(codeLength, (style, length) => add(nestStyle(styles.line, style), length));
      add(styles.line, at - lines.endOf(lineNumber));
      shown.read(1);
      if (sign === ' ') other.read(codeLength + 1);
    }
  }
  outer.read(lines.text.length - at, addOutside);
  return builder.tokens;
}

/** Each side is highlighted as one text, so that a comment or string may run over several lines. */
function highlightSides(
  hunk: PatchHunk,
  lines: Lines,
  highlightFile: HighlightFile,
): Record<'old' | 'new', RunReader> {
  const rows = Array.from({ length: hunk.last - hunk.first + 1 }, (_, index) =>
    lines.textOf(hunk.first + index),
  );
  const side = (sign: string, path: string | undefined, shownSigns: string[]): RunReader => {
    if (!path || !rows.some((row) => shownSigns.includes(row.charAt(0)))) return new RunReader();
    const code = rows.filter((row) => row[0] === sign || row[0] === ' ').map((row) => `${row.slice(1)}\n`);
    return new RunReader(highlightFile(code.join(''), path));
  };
  return { old: side('-', hunk.oldPath, ['-']), new: side('+', hunk.newPath, ['+', ' ']) };
}

/** Hands out the styles of a text from start to end. Past its tokens, the text is plain. */
class RunReader {
  readonly #runs: { style: string; end: number }[] = [];
  #index = 0;
  #at = 0;

  constructor(tokens?: TokenRuns) {
    if (tokens) forEachRun(tokens, (style, _, end) => this.#runs.push({ style, end }));
  }

  read(length: number, visit?: (style: string, length: number) => void): void {
    for (const end = this.#at + length; this.#at < end;) {
      const run = this.#runs[this.#index] ?? { style: '', end: Infinity };
      const next = Math.min(run.end, end);
      visit?.(run.style, next - this.#at);
      this.#at = next;
      if (next === run.end) this.#index++;
    }
  }
}
