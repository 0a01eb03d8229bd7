const SCRIPT_TYPES = /^(?:module|(?:text|application)\/(?:javascript|ecmascript|babel|jsx|typescript))?$/i;

/** A page or a component with all but its scripts blanked out, so that every offset stays as it is. */
export function scriptsOf(markup: string): string {
  // An attribute may hold a `>`, as in Vue's `generic="T extends List<Item>"`.
  const opening = /<!--|<script(?=[\s>])((?:"[^"]{0,2000}"|'[^']{0,2000}'|[^<>"']){0,2000})>/gi;
  const closing = /<\/script/gi;
  let code = '';
  for (let tag = opening.exec(markup); tag; tag = opening.exec(markup)) {
    const [, attributes] = tag;
    const start = opening.lastIndex;
    closing.lastIndex = start;
    const end =
      attributes === undefined
        ? markup.indexOf('-->', start)
        : (closing.exec(markup)?.index ?? markup.length);
    if (end < 0) break;
    opening.lastIndex = end;
    const type = /(?:^|\s)type\s*=\s*["']?([^\s"']*)/i.exec(attributes ?? '')?.[1] ?? '';
    if (attributes === undefined || !SCRIPT_TYPES.test(type)) continue;
    // The semicolon keeps one script's last statement from running on into the next script.
    const gap = code ? '\n;' : '';
    code += gap.padEnd(start - code.length) + markup.slice(start, end);
  }
  return code.padEnd(markup.length);
}
