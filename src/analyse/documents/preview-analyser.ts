import type { RichText } from '../../format/rich-text.js';
import { cutOnCharacter } from '../../format/shown-text.js';
import { extensionOf, folderOf } from '../../format/tree-path.js';
import { shareText } from '../../format/view-codec.js';
import type { ContentAnalyser, ContentFile, NamedFile } from '../analyser.js';
import type { PreviewContext } from './preview-context.js';

type PreviewKind = 'markdown' | 'notebook';
type RenderPreview = (file: ContentFile, context: PreviewContext) => RichText;

/** Each kind loads its libraries when the first file of that kind is met. */
const RENDERERS: Record<PreviewKind, () => Promise<RenderPreview>> = {
  async markdown() {
    const { renderMarkdown } = await import('./render-markdown.js');
    return ({ shownText }, context) => renderMarkdown(shownText, context);
  },
  async notebook() {
    const { renderNotebook } = await import('./render-notebook.js');
    return ({ text, shownText }, context) => {
      // Part of a JSON text cannot be parsed, so the caps cut a notebook after it is rendered.
      const cells = renderNotebook(text, context);
      if (!cells) throw new Error('it is not a valid notebook');
      return text === shownText ? cells : keepStart(cells, { characters: shownText.length });
    };
  },
};

export const previewAnalyser: ContentAnalyser<'preview'> = {
  scope: 'content',
  field: 'preview',
  appliesTo: (file) => previewKindOf(file) !== undefined,
  // Relative links and images are resolved from the file's folder.
  pathKey: ({ path }) => folderOf(path),
  failure: { code: 'preview-failed', loss: 'a preview' },
  async prepare(file, { highlighter }) {
    const kind = previewKindOf(file);
    if (!kind) throw new Error('it is no document');
    const render = await RENDERERS[kind]();
    const context: PreviewContext = {
      folder: folderOf(file.path),
      highlight: highlighter.snippets(file.caps.maxHighlightChars ?? Infinity),
    };
    return { characters: file.shownText.length, run: () => shareText(render(file, context), file.text) };
  },
};

export function previewKindOf({ path, language }: NamedFile): PreviewKind | undefined {
  if (language === 'markdown') return 'markdown';
  return language === 'json' && extensionOf(path) === 'ipynb' ? 'notebook' : undefined;
}

/** Cuts a tree after `left.characters` characters of text, and counts those down. */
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
