/* eslint-disable no-control-regex -- Control characters are what this file reads. */
import type { TokenRuns } from '../../format/text/token-runs.js';

/** Colours and cursor moves, window titles and links, the two-character escapes, and what moves along a line. */
const CONTROL = /(\x1b(?:\[[0-?]*[ -/]*[@-~]|\][^\x07\x1b\n]*(?:\x07|\x1b\\)?|[ -/]*[0-~])?|[\r\x08\n])/;

/** The style of each colour, from code 30. Black and white are the theme's text. */
const STYLES = ['', 'ansi-red', 'ansi-green', 'ansi-yellow', 'ansi-blue', 'ansi-magenta', 'ansi-cyan'];

/** What a terminal would be left showing: its colours, and only the last state of a progress bar. */
export function terminalText(output: string): { text: string; tokens?: TokenRuns } {
  if (!/[\x1b\r\x08]/.test(output)) return { text: output.trimEnd() };
  const characters: string[] = [];
  const colours: number[] = [];
  let lineStart = 0;
  let at = 0;
  let colour = 0;
  for (const piece of output.split(CONTROL)) {
    if (piece === '\r') at = lineStart;
    else if (piece === '\b') at = Math.max(lineStart, at - 1);
    else if (piece.startsWith('\x1b')) {
      if (piece.endsWith('m')) colour = colourAfter(piece, colour);
      else if (/^\x1b\[0?K/.test(piece)) characters.length = at;
    } else {
      if (piece === '\n') lineStart = (at = characters.length) + 1;
      for (const character of piece) [characters[at], colours[at++]] = [character, colour];
    }
  }
  const text = characters.join('').trimEnd();
  const runs = runsOf([...text], colours);
  return runs.length > 2 || runs[0] ? { text, tokens: { styles: STYLES, runs } } : { text };
}

function colourAfter(escape: string, before: number): number {
  // Of 256 colours, the first sixteen are the named ones. The rest, and backgrounds, are left out.
  const codes = escape
    .slice(2, -1)
    .replace(/([34])8;(?:5;(\d+)|2(?:;\d+){3})/g, (_, layer: string, index?: string) =>
      Number(index) < 16 ? `${layer}${Number(index) % 8}` : `${layer}9`,
    );
  return codes.split(';').reduce((colour, code) => {
    if (/^[39][1-6]$/.test(code)) return Number(code) % 10;
    return /^(?:0*|[39][079])$/.test(code) ? 0 : colour;
  }, before);
}

function runsOf(characters: string[], colours: number[]): number[] {
  const runs: number[] = [];
  for (const [at, { length }] of characters.entries()) {
    const colour = colours[at] ?? 0;
    if (runs.at(-2) === colour) runs.push((runs.pop() ?? 0) + length);
    else runs.push(colour, length);
  }
  return runs;
}
