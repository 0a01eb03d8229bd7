import { parseMarkdown } from './parse-markdown.js';
import { splitAtFormulas } from './maths/find-formula.js';

/** Jupyter takes formulas out before it reads a table, so there the `|` of `$P(A|B)$` ends no cell. */
export function escapePipesInFormulas(markdown: string): string {
  const lines = markdown.split('\n');
  const hidden = lines.map((line) => replacePipes(line, '_')).join('\n');
  if (hidden === markdown) return markdown;
  // Only a table takes the backslash away again.
  for (const { type, map } of parseMarkdown(hidden, {})) {
    if (type !== 'table_open' || !map) continue;
    for (let at = map[0]; at < map[1]; at++) lines[at] = replacePipes(lines[at] ?? '', '\\|');
  }
  return lines.join('\n');
}

/** With a space at either end and no command, as in `| 5 $ | 8 $ |`, the dollars lie in two cells. */
const BETWEEN_CELLS = /^\s[^\\]*$|^[^\\]*\s$/;

function replacePipes(line: string, replacement: string): string {
  if (!line.includes('|')) return line;
  return splitAtFormulas(line)
    .map((piece) => {
      if (typeof piece === 'string') return piece;
      return BETWEEN_CELLS.test(piece.tex) ? piece.typed : piece.typed.replaceAll('|', replacement);
    })
    .join('');
}
