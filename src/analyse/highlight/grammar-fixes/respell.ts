import { GRAMMAR_FIXES, shallowTemplates, type GrammarFix } from './grammar-fixes.js';
import { respellJsx } from './respell-jsx.js';

const LEXERS = new Map<readonly GrammarFix[], RegExp>();

/**
 * The text that Prism is given in place of the real one. Where its grammar would end a string, a comment or
 * a tag in the wrong place, that piece is spelled in a way that it reads right. The length stays the same,
 * and only the lengths of Prism's tokens are used, so no reader ever sees this text.
 */
export function respell(text: string, language: string): string {
  if (language === 'jsx' || language === 'tsx') return shallowTemplates(respellJsx(text));
  if (language === 'typescript') return shallowTemplates(text);
  if (language === 'javascript') return shallowTemplates(/<\/[\w.]*>/.test(text) ? respellJsx(text) : text);
  const fixes = GRAMMAR_FIXES.get(language);
  if (!fixes) return text;
  const lexer = LEXERS.get(fixes) ?? lexerOf(fixes);
  LEXERS.set(fixes, lexer);

  let result = '';
  let copied = 0;
  for (const { 0: piece, index, groups = {} } of text.matchAll(lexer)) {
    const fix = fixes.find((_, row) => groups[`row${row}`] !== undefined);
    if (!fix?.respell) continue;
    result += text.slice(copied, index) + fix.respell(piece, groups);
    copied = index + piece.length;
  }
  return result + text.slice(copied);
}

/** One pass from left to right, so that a quote in a comment starts no string. */
function lexerOf(fixes: readonly GrammarFix[]): RegExp {
  return new RegExp(fixes.map(({ pattern }, row) => `(?<row${row}>${pattern.source})`).join('|'), 'g');
}
