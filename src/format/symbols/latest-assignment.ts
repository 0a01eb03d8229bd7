import type { Lines } from '../text/lines.js';
import type { StoredName } from './stored.js';

/**
 * Of the places that set a local, the last that the code must pass on its way to a use, and the later ones
 * that it may pass, the nearest first. Blocks are told by their indents, since only Python has more than one such place stored.
 */
export function latestAssignments(
  use: StoredName,
  assignments: readonly StoredName[],
  lines: Lines,
): { sure?: StoredName; possible: StoredName[] } {
  const indentOf = (line: number): number => lines.textOf(line).search(/[^ \t]/);
  const possible: StoredName[] = [];
  let line = lines.numberAt(use.start);
  let leastIndent = indentOf(line);
  for (const assignment of assignments.filter(({ start }) => start < use.start).reverse()) {
    for (const its = lines.numberAt(assignment.start); line > its; line--)
      if (/^[ \t]*[^\s#)\]}]/.test(lines.textOf(line))) leastIndent = Math.min(leastIndent, indentOf(line));
    if (!endsStatement(lines.text.slice(assignment.start, use.start))) continue;
    if (indentOf(line) <= leastIndent) return { sure: assignment, possible };
    possible.push(assignment);
  }
  return { possible };
}

/** In `x = f(x)`, the second `x` still has its old value, however many lines the call takes. */
function endsStatement(text: string): boolean {
  let depth = 0;
  for (const character of text) {
    if ('([{'.includes(character)) depth++;
    else if (')]}'.includes(character)) depth--;
    else if (character === '\n' && depth <= 0) return true;
  }
  return false;
}
