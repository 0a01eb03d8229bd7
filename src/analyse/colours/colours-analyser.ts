import type { Caps, PlainReason } from '../../format/snapshot/payload.js';
import { encodeRuns } from '../../format/snapshot/run-codec.js';
import { cutOnCharacter, LONGEST_COLOURED_LINE } from '../../format/text/shown-text.js';
import type { ContentAnalyser } from '../analyser.js';
import { noColours } from '../highlight/colours.js';
import { findLongLines } from '../highlight/long-lines.js';

export const coloursAnalyser: ContentAnalyser<'colours'> = {
  scope: 'content',
  field: 'colours',
  appliesTo: ({ language }) => language !== 'plain',
  failure: { code: 'highlight-failed', loss: 'colours', fallback: noColours(['failed']) },
  prepare({ text, shownText, language, caps }, { highlighter }) {
    const { coloured, plain } = colouredPart(shownText, caps);
    return {
      characters: coloured.length,
      run() {
        const { styles, runs } = highlighter.highlight(coloured, language);
        return { styles, runs: encodeRuns(runs, text), plain };
      },
    };
  },
};

/** The start of a text that the cap lets be coloured. Long lines get no colours, so they do not count. */
function colouredPart(
  text: string,
  { maxHighlightChars = Infinity }: Partial<Caps>,
): { coloured: string; plain: PlainReason[] } {
  const longLines = findLongLines(text, LONGEST_COLOURED_LINE);
  let end = maxHighlightChars;
  for (const [lineStart, lineEnd] of longLines) if (lineStart < end) end += lineEnd - lineStart;

  const isCapped = end < text.length;
  const plain: PlainReason[] = [];
  if (isCapped) plain.push('cap');
  if (longLines.some(([lineStart]) => lineStart < end)) plain.push('long-lines');
  return { coloured: isCapped ? cutOnCharacter(text, end) : text, plain };
}
