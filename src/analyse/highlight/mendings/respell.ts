import { MENDINGS, shallowTemplates, type Mending } from './mendings.js';
import { respellJsx } from './respell-jsx.js';

const LEXERS = new Map<readonly Mending[], RegExp>();

/**
 * The text that Prism is given in place of the real one. Where its grammar would end a string, a comment or
 * a tag in the wrong place, that piece is spelled in a way that it reads right. The length stays the same,
 * and only the lengths of Prism's tokens are used, so no reader ever sees this text.
 */
export function respell(text: string, language: string): string {
  if (language === 'jsx' || language === 'tsx') return shallowTemplates(respellJsx(text));
  if (language === 'typescript') return shallowTemplates(text);
  if (language === 'javascript') return shallowTemplates(/<\/[\w.]*>/.test(text) ? respellJsx(text) : text);
  const mendings = MENDINGS.get(language);
  if (!mendings) return text;
  const lexer = LEXERS.get(mendings) ?? lexerOf(mendings);
  LEXERS.set(mendings, lexer);

  let result = '';
  let copied = 0;
  for (const { 0: piece, index, groups = {} } of text.matchAll(lexer)) {
    const mending = mendings.find((_, row) => groups[`row${row}`] !== undefined);
    if (!mending?.respell) continue;
    result += text.slice(copied, index) + mending.respell(piece, groups);
    copied = index + piece.length;
  }
  return result + text.slice(copied);
}

/** One pass from left to right, so that a quote in a comment starts no string. */
function lexerOf(mendings: readonly Mending[]): RegExp {
  return new RegExp(mendings.map(({ pattern }, row) => `(?<row${row}>${pattern.source})`).join('|'), 'g');
}
