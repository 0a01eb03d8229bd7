import { openSymbols } from '../../src/format/symbols/open-symbols.ts';

/** All that a reader can learn from a stage's symbols: a line for each import, outline entry and name. */
export async function listSymbols(reader, stage) {
  const symbols = openSymbols(reader, stage);
  const lines = [];
  for (const entry of reader.filesOf(stage)) {
    const file = await reader.file(entry);
    const found = await symbols.ofFile(file);
    if (!found) continue;
    lines.push(`=== ${entry.path}`);
    for (const { span, path } of found.imports) lines.push(`import ${span.join('-')} ${path}`);
    for (const { depth, kind, name, lines: range } of found.outline)
      lines.push(`outline ${depth} ${kind} ${name} ${range.join('-')}`);
    for (const span of found.namesIn([0, file.text.length])) {
      const { name, isExact, definitions, uses } = await found.resolve(span);
      const places = definitions.map(
        ({ kind, container, path, line }) =>
          `${kind} ${path === entry.path ? '' : path}:${line}${container ? ` in ${container}` : ''}`,
      );
      lines.push(`${span[0]} ${name} ×${uses.length} ${isExact ? '=' : '?'} ${places.join(', ')}`.trimEnd());
    }
  }
  return `${lines.join('\n')}\n`;
}
