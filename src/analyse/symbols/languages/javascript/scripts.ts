import { mendTypeScript } from './mend-typescript.js';
import { Overlay } from './overlay.js';
import type { Template } from './templates.js';

const SCRIPT_TYPES = /^(?:module|(?:text|application)\/(?:javascript|ecmascript|babel|jsx|typescript))?$/i;

/** The code of a page or a component, with all else blanked out, so that every offset stays as it is. */
export function codeOf(markup: string, template: Template): string {
  // An attribute may hold a `>`, as in Vue's `generic="T extends List<Item>"`.
  const opening = /<!--|<(script|style)(?=[\s>])((?:"[^"]{0,2000}"|'[^']{0,2000}'|[^<>"']){0,2000})>/gi;
  const [code, rest] = [new Overlay(markup.length), new Overlay(markup.length)];
  let end = 0;
  for (let tag = opening.exec(markup); tag; tag = opening.exec(markup)) {
    const [, name, attributes = ''] = tag;
    rest.put(end, markup.slice(end, tag.index));
    const start = opening.lastIndex;
    const closing = new RegExp(name ? `</${name}` : '-->', 'gi');
    closing.lastIndex = start;
    end = opening.lastIndex = closing.exec(markup)?.index ?? markup.length;
    const type = /(?:^|\s)type\s*=\s*["']?([^\s"']*)/i.exec(attributes)?.[1] ?? '';
    if (name?.toLowerCase() !== 'script' || !SCRIPT_TYPES.test(type)) continue;
    const script = markup.slice(start, end);
    // The semicolons keep its first and last statement apart from the code around it.
    code.put(start - 1, `;${/\blang=["']?ts/.test(attributes) ? mendTypeScript(script) : script}\n;`);
  }
  rest.put(end, markup.slice(end));
  template(String(rest), code);
  return String(code);
}
