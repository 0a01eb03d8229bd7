import type { RichElement } from '../../format/documents/rich-text.js';
import type { HighlightSnippet } from '../highlight/tokenize.js';

/** A `pre` that holds this code, in colour when the language has a grammar. */
export function codeBlock(
  code: string,
  language: string | undefined,
  highlight: HighlightSnippet,
): RichElement {
  if (code === '') return { tag: 'pre' };
  const tokens = language ? highlight(code, language) : undefined;
  const block: RichElement = { tag: 'pre', children: [code] };
  return tokens && tokens.styles.length > 1 ? { ...block, tokens } : block;
}
