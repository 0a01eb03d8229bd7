import type { RichText } from '../../format/rich-text.js';
import { cutOnCharacter } from '../../format/shown-text.js';
import { extensionOf } from '../../format/tree-path.js';
import type { HighlightSnippet } from '../highlight/tokenize.js';

export type PreviewKind = 'markdown' | 'notebook';
type Render = (
  text: string,
  shownText: string,
  context: { folder: string; highlight: HighlightSnippet },
) => RichText;

export function previewKindOf(path: string, language: string): PreviewKind | undefined {
  if (language === 'markdown') return 'markdown';
  return language === 'json' && extensionOf(path) === 'ipynb' ? 'notebook' : undefined;
}

export async function previewRenderer(kind: PreviewKind): Promise<Render> {
  if (kind === 'markdown') {
    const { renderMarkdown } = await import('./render-markdown.js');
    return (_, shownText, context) => renderMarkdown(shownText, context);
  }
  const { renderNotebook } = await import('./render-notebook.js');
  // Part of a JSON text cannot be parsed, so the caps cut a notebook after it is rendered.
  return (text, shownText, context) => {
    const cells = renderNotebook(text, context);
    if (!cells) throw new Error('it is not a valid notebook');
    return text === shownText ? cells : keepStart(cells, { characters: shownText.length });
  };
}

function keepStart(nodes: RichText, left: { characters: number }): RichText {
  return nodes.flatMap((node): RichText => {
    if (left.characters <= 0) return [];
    if (typeof node !== 'string')
      return [node.children ? { ...node, children: keepStart(node.children, left) } : node];
    const kept = cutOnCharacter(node, left.characters);
    left.characters -= node.length;
    return [kept];
  });
}
