/* eslint-disable no-control-regex -- Control characters are what this file removes. */

/** Colours and cursor moves, window titles and links, and the two-character escapes. */
const ESCAPE_SEQUENCE = /\x1b(?:\[[0-?]*[ -/]*[@-~]|\][^\x07\x1b\n]*(?:\x07|\x1b\\)?|[ -/]*[0-~])?/g;

/** What a terminal would be left showing: no escapes, and only the last state of a progress bar. */
export function terminalText(output: string): string {
  const text = output.replace(ESCAPE_SEQUENCE, '');
  return /[\r\x08]/.test(text) ? text.split('\n').map(overwrite).join('\n') : text;
}

function overwrite(line: string): string {
  const cells: string[] = [];
  let column = 0;
  for (const character of line) {
    if (character === '\r') column = 0;
    else if (character === '\b') column = Math.max(0, column - 1);
    else cells[column++] = character;
  }
  return cells.join('');
}
